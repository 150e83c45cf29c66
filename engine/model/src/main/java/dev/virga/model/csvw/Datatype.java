package dev.virga.model.csvw;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A built-in datatype, perhaps with a format and constraints.
 *
 * @param iri the datatype of a valid value
 * @param format null if values are written as XML Schema writes them
 */
public record Datatype(
        BuiltIn base, String iri, @Nullable Format format, int minLength, int maxLength, List<Bound> bounds) {

    public static final Datatype STRING = new Datatype(BuiltIn.named("string").orElseThrow());

    public Datatype(BuiltIn base) {
        this(base, base.iri(), null, 0, Integer.MAX_VALUE, List.of());
    }
}
