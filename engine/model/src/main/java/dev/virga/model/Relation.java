package dev.virga.model;

import java.util.List;

/** Where an atom's rows come from. */
public sealed interface Relation {
    /** A table or view; the path ends in its name, after an optional catalogue and schema. */
    record Table(List<Identifier> path) implements Relation {}

    /** SQL in the source's own dialect, which Virga never parses. */
    record Query(String sql) implements Relation {}

    /** The rows of a source that is a file. */
    record File() implements Relation {}
}
