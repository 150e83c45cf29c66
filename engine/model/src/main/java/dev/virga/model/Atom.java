package dev.virga.model;

import java.util.List;

/** A relation of a source, with the variables that its columns give. */
public record Atom(String source, Relation relation, List<Binding> bindings) {
    public sealed interface Binding {
        String variable();
    }

    public record Column(Identifier name, String variable) implements Binding {}

    /** The row's position, counted from 1. */
    public record Ordinal(String variable) implements Binding {}
}
