package dev.virga.languages.rml.view;

import dev.virga.languages.rml.graph.Resource;
import dev.virga.languages.rml.source.LogicalFile;
import dev.virga.languages.rml.term.LogicalSource;
import org.jspecify.annotations.Nullable;

/** A node in the tree of a view's fields. Its {@code holder} gives the records that it reads; null stands for the view's source. */
sealed interface Field {
    Resource map();

    @Nullable
    Field holder();

    /** The values of an expression. */
    record Values(Resource map, @Nullable Field holder) implements Field {}

    /**
     * Records inside a file's record, which nested fields read.
     *
     * @param self the reference by which a record is the field's value; null for an iterable field, which has none
     */
    record Records(
            Resource map,
            @Nullable Field holder,
            LogicalFile records,
            @Nullable String self) implements Field {}

    /** The iterations of another view that meet the join conditions. It has no key, and holds the fields of the join. */
    record Join(Resource map, LogicalSource parent, boolean inner) implements Field {
        @Override
        public @Nullable Field holder() {
            return null;
        }
    }
}
