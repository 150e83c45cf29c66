package dev.virga.model;

/**
 * What is declared or derived about a URI function. The planner relies on it.
 *
 * @param injective no two tuples of arguments give one IRI
 * @param total every tuple of arguments gives an IRI
 * @param prefix what all of its IRIs start with
 */
public record Traits(boolean injective, boolean total, String prefix) {
    public static final Traits NONE = new Traits(false, false, "");
}
