package dev.virga.runtime.direct;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.model.Iris;
import org.apache.jena.irix.IRIException;
import org.apache.jena.irix.IRIx;

/** The IRI with which all those of a Direct Mapping begin. */
public record Base(String iri) {
    public static Base of(String given) {
        if (!Iris.isValid(given) || given.contains("#") || given.contains("?")) {
            throw new VirgaException(
                    ErrorCode.INVALID_PROJECT,
                    "the base IRI must be a valid absolute IRI with no '#' or '?', such as http://example.org/");
        }
        return new Base(given.endsWith("/") || given.endsWith(":") ? given : given + "/");
    }

    /** Relative if that means the same, which it does not under {@code urn:x:}, nor for a table named {@code ..}. */
    String shorten(String path) {
        try {
            return IRIx.create(iri).resolve(path).str().equals(iri + path) ? path : iri + path;
        } catch (IRIException unresolvable) {
            return iri + path;
        }
    }
}
