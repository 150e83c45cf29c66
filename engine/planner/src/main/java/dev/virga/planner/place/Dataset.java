package dev.virga.planner.place;

import dev.virga.model.QuadMap;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.unfold.Graphs;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.jspecify.annotations.Nullable;

/** The graphs that a query sees: its default graph, and the names of its named graphs unless it sees them all. */
public record Dataset(Graphs defaultGraph, @Nullable List<Node> names) {
    public static final Dataset WHOLE = new Dataset(Graphs.DEFAULT, null);

    /** From FROM and FROM NAMED, which choose among the project's graphs and never fetch one. */
    public static Dataset of(List<String> from, List<String> fromNamed) {
        if (from.isEmpty() && fromNamed.isEmpty()) {
            return WHOLE;
        }
        return new Dataset(
                new Graphs.Merged(Lists.map(Lists.without(from, QuadMap.DEFAULT_GRAPH_IRI), NodeFactory::createURI)),
                Lists.map(fromNamed, NodeFactory::createURI));
    }

    public Graphs named(Node name) {
        return new Graphs.Named(name, names);
    }
}
