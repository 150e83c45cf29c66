package dev.virga.model;

import java.util.Set;
import org.apache.jena.graph.NodeFactory;

/** One quad of a rule's head. A dump writes it to the {@code targets} that it names, and if there are none, to the main output. */
public record QuadMap(TermMap subject, TermMap predicate, TermMap object, TermMap graph, Set<String> targets) {
    /** The IRI that stands for the default graph, whichever term map gives it. */
    public static final String DEFAULT_GRAPH_IRI = "http://www.w3.org/ns/r2rml#defaultGraph";

    public static final TermMap DEFAULT_GRAPH = new TermMap.Constant(NodeFactory.createURI(DEFAULT_GRAPH_IRI));

    public QuadMap(TermMap subject, TermMap predicate, TermMap object, TermMap graph) {
        this(subject, predicate, object, graph, Set.of());
    }
}
