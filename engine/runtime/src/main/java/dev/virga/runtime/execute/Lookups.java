package dev.virga.runtime.execute;

import dev.virga.planner.place.Planner;
import dev.virga.planner.place.Program;
import dev.virga.planner.unfold.Graphs;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.graph.impl.GraphBase;
import org.apache.jena.sparql.core.Substitute;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.util.iterator.ExtendedIterator;
import org.apache.jena.util.iterator.WrappedIterator;

/**
 * Answers Jena's triple lookups with a statement each. When one query keeps asking about a predicate, as a closure does,
 * that predicate's triples are fetched at once instead, if they fit a fixed budget.
 */
final class Lookups {
    private static final int LOOKUPS_BEFORE_FETCHING = 16;
    private static final int MOST_TRIPLES_HELD = 200_000;

    private final Function<Function<Planner, Program>, QueryIterator> run;
    private final Map<Edges, Integer> counts = new HashMap<>();
    private final Map<Edges, Graph> held = new HashMap<>();
    private int room = MOST_TRIPLES_HELD;

    private record Edges(Graphs graphs, Node predicate) {}

    Lookups(Function<Function<Planner, Program>, QueryIterator> run) {
        this.run = run;
    }

    Graph graph(Graphs graphs) {
        return new GraphBase() {
            @Override
            protected ExtendedIterator<Triple> graphBaseFind(Triple pattern) {
                Edges edges = new Edges(graphs, pattern.getPredicate());
                if (counts.merge(edges, 1, Integer::sum) == LOOKUPS_BEFORE_FETCHING) {
                    hold(edges);
                }
                Graph fetched = held.get(edges);
                return fetched == null ? WrappedIterator.create(ask(graphs, pattern)) : fetched.find(pattern);
            }
        };
    }

    private void hold(Edges edges) {
        Graph fetched = GraphMemFactory.createDefaultGraphSameTerm();
        Iter<Triple> triples = ask(edges.graphs(), Triple.create(Node.ANY, edges.predicate(), Node.ANY));
        while (fetched.size() < room && triples.hasNext()) {
            fetched.add(triples.next());
        }
        if (!triples.hasNext()) {
            held.put(edges, fetched);
            room -= fetched.size();
        }
        triples.close();
    }

    private Iter<Triple> ask(Graphs graphs, Triple pattern) {
        Triple open = Triple.create(
                open(pattern.getSubject(), 0), open(pattern.getPredicate(), 1), open(pattern.getObject(), 2));
        return Iter.iter(run.apply(planner -> planner.lookUp(open, graphs)))
                .map(solution -> Substitute.substitute(open, solution));
    }

    private static Node open(Node node, int position) {
        return node.isConcrete() ? node : Planner.QUAD.get(position);
    }
}
