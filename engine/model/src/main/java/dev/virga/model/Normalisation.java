package dev.virga.model;

/** What a table function may do to its arguments and its keys before it compares them. */
public enum Normalisation {
    NFKC,
    CASEFOLD,
    TRIM
}
