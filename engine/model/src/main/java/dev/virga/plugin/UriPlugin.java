package dev.virga.plugin;

import java.util.List;
import java.util.Optional;

/**
 * A URI function in Java. It needs a public constructor with no parameters, must be safe to call from several threads, and
 * must always give one result for one input.
 */
public interface UriPlugin {
    /** The absolute IRI for the lexical forms of the arguments, or nothing, in which case the triple does not exist. */
    Optional<String> forward(List<String> arguments);

    /**
     * The alternatives that admit every tuple of arguments that gives the IRI, each with one condition for each argument. They
     * may admit more. An empty list says that no tuple gives the IRI, and nothing says that this is unknown.
     */
    default Optional<List<List<Match>>> inverse(String iri) {
        return Optional.empty();
    }
}
