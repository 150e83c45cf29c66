package dev.virga.runtime.execute;

import dev.virga.planner.place.Dataset;
import dev.virga.planner.place.Planner;
import dev.virga.planner.place.Program;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Function;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.DatasetGraphMapLink;
import org.apache.jena.sparql.engine.QueryIterator;
import org.jspecify.annotations.Nullable;

/** The graphs as Jena sees them when it must look up triples itself: for closures, and some GRAPH and EXISTS. */
final class VirtualDataset extends DatasetGraphMapLink {
    private final Dataset dataset;
    private final Function<Function<Planner, Program>, QueryIterator> run;
    private final Lookups lookups;
    private @Nullable Set<Node> names;

    VirtualDataset(Dataset dataset, Function<Function<Planner, Program>, QueryIterator> run) {
        this(dataset, run, new Lookups(run));
    }

    private VirtualDataset(Dataset dataset, Function<Function<Planner, Program>, QueryIterator> run, Lookups lookups) {
        super(lookups.graph(dataset.defaultGraph()));
        this.dataset = dataset;
        this.run = run;
        this.lookups = lookups;
    }

    @Override
    public Graph getGraph(Node name) {
        return lookups.graph(dataset.named(name));
    }

    @Override
    public boolean containsGraph(Node name) {
        return names().contains(name);
    }

    @Override
    public Iterator<Node> listGraphNodes() {
        return names().iterator();
    }

    private Set<Node> names() {
        if (names == null) {
            Set<Node> found = new LinkedHashSet<>();
            if (dataset.names() == null) {
                run.apply(Planner::graphNames)
                        .forEachRemaining(solution -> found.add(solution.get(Planner.QUAD.getLast())));
            } else {
                found.addAll(dataset.names());
            }
            names = found;
        }
        return names;
    }
}
