package dev.virga.planner.unfold;

import dev.virga.model.QuadMap;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.Var;
import org.jspecify.annotations.Nullable;

/** The graphs that a pattern looks in. */
public sealed interface Graphs {
    Graphs DEFAULT = new Merged(List.of(NodeFactory.createURI(QuadMap.DEFAULT_GRAPH_IRI)));

    /** The set of the triples of these graphs. */
    record Merged(List<Node> names) implements Graphs {}

    /** The named graphs that fit {@code name}, an IRI or a variable; only those {@code among}, if that is given. */
    record Named(Node name, @Nullable List<Node> among) implements Graphs {}

    /** Every graph, with the default one under its stand-in IRI. */
    record All(Var name) implements Graphs {}
}
