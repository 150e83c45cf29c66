package dev.virga.browse;

import dev.virga.runtime.direct.Base;
import java.util.List;

/** Datalog rules, and what they leave out. */
public record StartingMapping(String text, List<String> warnings) {
    /** The base that a mapping gets for this IRI, which may need a slash after it. It fails if the IRI cannot be one. */
    public static String baseFor(String iri) {
        return Base.of(iri).iri();
    }
}
