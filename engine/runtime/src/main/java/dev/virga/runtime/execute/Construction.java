package dev.virga.runtime.execute;

import dev.virga.planner.parse.Request;
import dev.virga.planner.place.Planner;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.engine.iterator.QueryIterDistinct;
import org.apache.jena.sparql.engine.iterator.QueryIterPlainWrapper;
import org.apache.jena.sparql.modify.TemplateLib;

/** Makes the graph of a CONSTRUCT or DESCRIBE out of solutions. */
final class Construction {
    static final List<Var> TRIPLE = Planner.QUAD.subList(0, 3);

    private Construction() {}

    /** Each triple once, as a solution of {@link #TRIPLE}. */
    static QueryIterator triples(
            QueryIterator solutions, Request.Construct form, Graph graph, ExecutionContext context) {
        Set<Node> followed = new HashSet<>();
        Iterator<Binding> triples = Iter.iter(solutions)
                .flatMap(solution -> instances(form.template(), solution))
                .flatMap(triple ->
                        (form.followsBlankNodes() ? closure(triple, graph, followed) : List.of(triple)).iterator())
                .map(triple -> BindingFactory.binding(
                        TRIPLE.get(0),
                        triple.getSubject(),
                        TRIPLE.get(1),
                        triple.getPredicate(),
                        TRIPLE.get(2),
                        triple.getObject()));
        return new QueryIterDistinct(QueryIterPlainWrapper.create(triples, context), List.of(), context);
    }

    /** SPARQL leaves out a triple that has an unbound variable, or that RDF does not allow. */
    private static Iterator<Triple> instances(List<Triple> template, Binding solution) {
        Map<Node, Node> freshBlankNodes = new HashMap<>();
        return template.stream()
                .map(pattern -> TemplateLib.subst(pattern, solution, freshBlankNodes))
                .filter(triple -> triple.isConcrete()
                        && !triple.getSubject().isLiteral()
                        && triple.getPredicate().isURI())
                .iterator();
    }

    private static List<Triple> closure(Triple first, Graph graph, Set<Node> followed) {
        List<Triple> found = new ArrayList<>(List.of(first));
        for (int i = 0; i < found.size(); i++) {
            Node object = found.get(i).getObject();
            if (object.isBlank() && followed.add(object)) {
                found.addAll(graph.find(object, Node.ANY, Node.ANY).toList());
            }
        }
        return found;
    }
}
