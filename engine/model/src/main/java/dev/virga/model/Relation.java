package dev.virga.model;

import java.util.List;
import java.util.stream.Stream;

/** Where an atom's rows come from. */
public sealed interface Relation {

    /** A table or view; the path ends in its name, after an optional catalogue and schema. */
    record Table(List<Identifier> path) implements Relation {}

    /** SQL in the source's own dialect, which Virga never parses. */
    record Query(String sql) implements Relation {}

    /**
     * The records of a source that is a file, in the file's order.
     *
     * @param iterator selects them; empty for the rows of a table, or for a whole document
     * @param steps lead on from each record to the records inside it
     */
    record File(String iterator, List<Step> steps) implements Relation {
        /** The reference to the value that a {@link Step.Each} has reached. */
        public static final String SELF = "";

        public File() {
            this("", List.of());
        }

        public File then(Step step) {
            return new File(
                    iterator, Stream.concat(steps.stream(), Stream.of(step)).toList());
        }
    }

    sealed interface Step {
        /** What an iterator selects inside the record. */
        record Within(String iterator) implements Step {}

        /** A record for each value of a reference. */
        record Each(String reference) implements Step {}

        /** Reads the value that an {@link Each} has reached as a document of its own, and iterates over that. */
        record Parsed(FileFormat format, String iterator) implements Step {}
    }

    /**
     * Rows that Virga makes from those of other bodies. Its atom has an empty source, and names its columns exactly.
     *
     * @param arms each binds every one of {@code columns} as a variable; a row in which one is NULL is left out
     */
    record View(List<Arm> arms, List<String> columns, Operation operation) implements Relation {
        /** The column that every operation adds: an integer, counted from 1. */
        public static final String POSITION = "#position";

        /** The position counted from 0, which every operation adds too. */
        public static final String INDEX = "#index";

        /** Whether a ranked row ends its group: a boolean. */
        public static final String LAST = "#last";

        /** The member of an unnested list, as text. */
        public static final String MEMBER = "#member";

        public record Arm(List<Atom> body, List<Definition> definitions, List<Condition> conditions) {}

        public sealed interface Operation {}

        /** The distinct rows, numbered within each group by the columns of {@code order}, and then by the others. */
        public record Rank(List<String> group, List<String> order) implements Operation {}

        /** Each distinct row, once for each member of a column that holds a JSON array of strings. */
        public record Unnest(String list) implements Operation {}
    }
}
