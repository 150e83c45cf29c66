package dev.virga.model;

import org.apache.jena.graph.NodeFactory;

/** One quad of a rule's head. */
public record QuadMap(TermMap subject, TermMap predicate, TermMap object, TermMap graph) {
    /** The IRI that stands for the default graph, whichever term map gives it. */
    public static final String DEFAULT_GRAPH_IRI = "http://www.w3.org/ns/r2rml#defaultGraph";

    public static final TermMap DEFAULT_GRAPH = new TermMap.Constant(NodeFactory.createURI(DEFAULT_GRAPH_IRI));
}
