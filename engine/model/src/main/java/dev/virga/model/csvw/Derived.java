package dev.virga.model.csvw;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Text that is worked out from a row while it is read, because a term map cannot express it. */
public sealed interface Derived {

    /**
     * A URI template, expanded.
     *
     * @param constants the variables that are the same in every row
     * @param base what the result is resolved against, or null if it is only a piece of an IRI
     * @param cell the name of a column without whose value there is none, if any
     */
    record Expansion(
            UriTemplate template,
            Map<String, String> constants,
            @Nullable String base,
            @Nullable String cell) implements Derived {}

    /** Some of the positions, from 0, of the values in a column's cell. They link the nodes of an RDF list. */
    record Positions(String column, Range range) implements Derived {}

    enum Range {
        FIRST,
        AFTER_FIRST,
        LAST;

        /** The positions in this range, of all that there are. */
        public <T> List<T> of(List<T> all) {
            if (all.isEmpty()) {
                return all;
            }
            return switch (this) {
                case FIRST -> List.of(all.getFirst());
                case AFTER_FIRST -> all.subList(1, all.size());
                case LAST -> List.of(all.getLast());
            };
        }
    }
}
