package dev.virga.model;

import java.util.List;

/** A relation of a source, with the variables that its columns give. */
public record Atom(String source, Relation relation, List<Binding> bindings) {

    public sealed interface Binding {
        String variable();
    }

    /**
     * In a file the name is a reference, which may have several values in one record. The rule then holds for each, and two
     * variables for one reference take their values independently. With no value, the variable is NULL.
     */
    public record Column(Identifier name, String variable) implements Binding {}

    /** The row's position, counted from 1. */
    public record Ordinal(String variable) implements Binding {}

    /** The ordinal of the file's record that holds this one, in the relation with one step fewer. */
    public record Parent(String variable) implements Binding {}

    /** The position of a file's record among those with the same parent, counted from 0. */
    public record Index(String variable) implements Binding {}

    /** All values of a file's reference at once, as a JSON array of strings. It is never NULL. */
    public record All(Identifier name, String variable) implements Binding {}
}
