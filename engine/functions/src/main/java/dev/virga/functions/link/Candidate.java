package dev.virga.functions.link;

/**
 * An entity that a linker proposes for a value.
 *
 * @param label its name, or empty
 * @param score on the linker's own scale; higher is better
 */
public record Candidate(String iri, String label, double score) {}
