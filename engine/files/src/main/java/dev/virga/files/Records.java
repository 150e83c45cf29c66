package dev.virga.files;

import dev.virga.error.VirgaException;
import dev.virga.model.TermType;
import java.util.List;
import java.util.Optional;

/**
 * A cursor over a file's records, with the values of some references, which are counted from zero. Opening one is cheap: it
 * checks that the file is there and the expressions are well formed, and reads at most a header.
 */
public interface Records extends AutoCloseable {

    boolean next();

    /** In the file's order, without those that the file counts as null. */
    List<Value> values(int reference);

    /** The ordinal, from 1, of the record that holds this one, in the relation with one step fewer; 0 if there is no step. */
    default long parent() {
        return 0;
    }

    /** Every type that the reference's values can have, whatever the records are. */
    default List<TermType> types(int reference) {
        return List.of(TermType.STRING);
    }

    /** Why the header has no column for a reference. Such a reference has no values. */
    default Optional<VirgaException> fault(int reference) {
        return Optional.empty();
    }

    /** What had to be put right in the header, which a strict run refuses. */
    default List<VirgaException> repairs() {
        return List.of();
    }

    /** What was suspect in the records read so far; a bounded number, each with its place. */
    default List<String> warnings() {
        return List.of();
    }

    @Override
    void close();
}
