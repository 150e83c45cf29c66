package dev.virga.reference;

import dev.virga.functions.Functions;
import dev.virga.languages.project.Inputs;
import dev.virga.languages.project.ProjectReader;
import dev.virga.model.FunctionHost;
import dev.virga.model.Project;
import dev.virga.testkit.Answer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.ARQ;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.query.Syntax;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.DynamicDatasets;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.engine.main.StageGenerator;
import org.apache.jena.sparql.engine.main.solver.PatternMatchData;
import org.apache.jena.sparql.exec.QueryExec;

/** A project's graph, made row by row in memory, and Jena's answers over it with the optimiser off. */
public final class Reference {
    private final List<Quad> quads;
    private final DatasetGraph dataset = DatasetGraphFactory.create();

    private Reference(List<Quad> quads) {
        this.quads = quads;
        quads.forEach(dataset::add);
    }

    public static Reference of(Inputs inputs) {
        return of(inputs, new Functions());
    }

    public static Reference of(Inputs inputs, FunctionHost functions) {
        Project project = ProjectReader.read(inputs);
        Bodies bodies = new Bodies(project);
        try (Heads heads = new Heads(project, functions, bodies)) {
            return new Reference(withCanonicalIris(project.rules().stream()
                    .flatMap(rule -> bodies.rows(rule).stream()
                            .flatMap(row -> rule.head().stream().flatMap(map -> heads.quad(map, row).stream())))
                    .toList()));
        }
    }

    private static List<Quad> withCanonicalIris(List<Quad> made) {
        Predicate<Quad> isLink =
                quad -> quad.getPredicate().hasURI("https://w3id.org/obda/vocabulary#isCanonicalIRIOf");
        Map<Node, List<Node>> forms = made.stream()
                .filter(isLink.and(
                        link -> link.getSubject().isURI() && link.getObject().isURI()))
                .collect(Collectors.groupingBy(
                        Quad::getObject, Collectors.mapping(Quad::getSubject, Collectors.toList())));
        Function<Node, Stream<Node>> canonical = node -> forms.getOrDefault(node, List.of(node)).stream();
        return made.stream()
                .filter(isLink.negate())
                .flatMap(quad -> canonical
                        .apply(quad.getSubject())
                        .flatMap(subject -> canonical
                                .apply(quad.getObject())
                                .map(object -> Quad.create(quad.getGraph(), subject, quad.getPredicate(), object))))
                .distinct()
                .toList();
    }

    public List<Quad> quads() {
        return quads;
    }

    public Answer graph() {
        return Answer.ofQuads(quads.stream());
    }

    public Answer answer(String sparql) {
        Query query = QueryFactory.create(sparql, Syntax.syntaxSPARQL_11);
        if (query.isDescribeType()) {
            return describe(query);
        }
        try (QueryExec run = run(query)) {
            if (query.isAskType()) {
                return Answer.of(run.ask());
            }
            return query.isSelectType() ? Answer.of(run.select()) : Answer.ofTriples(run.construct().stream());
        }
    }

    /** The outgoing triples of each resource in the query's default graph, and of the blank nodes that they reach. */
    private Answer describe(Query query) {
        Deque<Node> waiting = new ArrayDeque<>(query.getResultURIs());
        if (query.getQueryPattern() != null) {
            query.setQuerySelectType();
            try (QueryExec run = run(query)) {
                Answer.of(run.select()).rows().forEach(row -> waiting.addAll(row.values()));
            }
        }
        Graph graph = (query.hasDatasetDescription()
                        ? DynamicDatasets.dynamicDataset(query.getDatasetDescription(), dataset, false)
                        : dataset)
                .getDefaultGraph();
        Set<Node> described = new HashSet<>();
        Stream.Builder<Triple> triples = Stream.builder();
        while (!waiting.isEmpty()) {
            Node resource = waiting.pop();
            if (described.add(resource)) {
                graph.find(resource, null, null).forEach(triple -> {
                    triples.add(triple);
                    if (triple.getObject().isBlank()) {
                        waiting.add(triple.getObject());
                    }
                });
            }
        }
        return Answer.ofTriples(triples.build());
    }

    private QueryExec run(Query query) {
        return QueryExec.dataset(dataset)
                .query(query)
                .set(ARQ.optimization, false)
                .set(ARQ.enablePropertyFunctions, false)
                // In the order written: Jena's reordering fails when EXISTS has put a literal in a predicate's place.
                .set(ARQ.stageGenerator, (StageGenerator) (triples, input, context) ->
                        PatternMatchData.execute(context.getActiveGraph(), triples, input, null, context))
                .build();
    }
}
