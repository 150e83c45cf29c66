package dev.virga.model.csvw;

import dev.virga.model.TermType;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How the cells of a column are read.
 *
 * @param text the type of a string, which is also that of an invalid value: plain, or in the column's language
 * @param fallback what an empty cell stands for
 * @param separator null unless a cell is a list
 * @param virtual whether the file has no such column, so that every cell is empty
 */
public record Column(
        String name,
        List<String> titles,
        Datatype datatype,
        TermType text,
        Set<String> nulls,
        String fallback,
        @Nullable String separator,
        boolean required,
        boolean virtual) {

    /** The name of a column that has no other, by its position from 0. */
    public static String numbered(int position) {
        return "_col." + (position + 1);
    }

    /** All that a header or a mapping may call it, with the titles first. */
    public List<String> spellings() {
        return Stream.concat(titles.stream(), Stream.of(Urls.decode(name)))
                .distinct()
                .toList();
    }

    /** The type of a valid value. */
    public TermType type() {
        TermType type = new TermType.Typed(datatype.iri());
        return type.equals(TermType.STRING) ? text : type;
    }
}
