package dev.virga.model;

import java.util.List;
import java.util.Map;

/**
 * A loaded URI function: from the lexical forms of its arguments to an IRI, or to nothing. Both kinds show their
 * structure, from which the planner derives an exact inverse.
 */
public sealed interface UriFunction {
    int arity();

    /** An IRI template whose slots name the parameters. */
    record Template(List<String> parameters, List<TermMap.Part> parts) implements UriFunction {
        @Override
        public int arity() {
            return parameters.size();
        }
    }

    /** A finite function, perhaps many-to-one. Every value is a valid, absolute IRI. */
    record Table(int arity, Map<List<String>, String> entries) implements UriFunction {}
}
