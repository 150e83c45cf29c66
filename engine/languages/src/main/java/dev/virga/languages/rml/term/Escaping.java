package dev.virga.languages.rml.term;

import dev.virga.languages.rml.graph.Resource;
import java.net.URI;
import java.util.Optional;

/** Which characters of its values a template percent-encodes. */
public enum Escaping {
    NONE,
    /** All that are not safe in an IRI. */
    IRI,
    /** Those, and all beyond ASCII. */
    URI;

    /** What the term type of a map asks for, if it declares one. */
    static Optional<Escaping> declaredBy(Resource map) {
        return map.atMostOne("termType").map(type -> switch (type.keyword()) {
            case "IRI" -> IRI;
            case "URI" -> URI;
            default -> NONE;
        });
    }
}
