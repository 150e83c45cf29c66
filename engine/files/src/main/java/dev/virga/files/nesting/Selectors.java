package dev.virga.files.nesting;

import dev.virga.files.Value;
import dev.virga.model.DataFile;
import dev.virga.model.TermType;
import java.util.List;
import java.util.function.Function;

/**
 * The expressions of a {@link Selection} in one format. A malformed one fails when it is compiled.
 *
 * @param <R> a record
 */
public interface Selectors<R> {

    /** What the selection's iterator finds. */
    Cursor<R> records(DataFile document);

    Function<R, List<R>> iterator(String expression);

    Function<R, List<Value>> reference(String expression);

    default List<TermType> types() {
        return List.of(TermType.STRING);
    }

    default List<String> warnings() {
        return List.of();
    }

    /** What to add to the warning that an expression selects nothing. */
    default String advice() {
        return "";
    }
}
