package dev.virga.languages.rml;

import dev.virga.error.Location;
import dev.virga.languages.rml.graph.Resource;
import dev.virga.languages.rml.graph.Value;
import dev.virga.languages.rml.source.Targets;
import dev.virga.languages.rml.term.Joins;
import dev.virga.languages.rml.term.Position;
import dev.virga.languages.rml.term.RuleBody;
import dev.virga.languages.rml.term.TermMaps;
import dev.virga.languages.rml.term.TriplesMap;
import dev.virga.languages.rml.view.Gathers;
import dev.virga.model.QuadMap;
import dev.virga.model.Rule;
import dev.virga.model.TermMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.vocabulary.RDF;

/** Turns a triples map into one rule, and more for each object map that joins or gathers. */
final class TriplesMapRules {
    private static final TermMap TYPE = new TermMap.Constant(NodeFactory.createURI(RDF.uri + "type"));

    /** Charged before any is made, so that lists which multiply are refused at once. */
    private static final int STEPS_OF_A_QUAD = 20;

    private final TriplesMap map;
    private final Function<Resource, TriplesMap> triplesMaps;
    private final Gathers gathers;
    private final Targets targets;

    /** The maps that give quads for one object. With no graph map, they are in the default graph. */
    private record Statement(List<Value> predicates, Value object, List<Value> graphs) {
        List<Value> termMaps() {
            return Stream.of(predicates, List.of(object), graphs)
                    .flatMap(List::stream)
                    .toList();
        }

        long quads() {
            return (long) predicates.size() * Math.max(1, graphs.size());
        }

        Stream<Statement> perQuad() {
            List<List<Value>> choices = graphs.isEmpty()
                    ? List.of(graphs)
                    : graphs.stream().map(List::of).toList();
            return predicates.stream()
                    .flatMap(predicate ->
                            choices.stream().map(graph -> new Statement(List.of(predicate), object, graph)));
        }
    }

    TriplesMapRules(TriplesMap map, Function<Resource, TriplesMap> triplesMaps, Gathers gathers, Targets targets) {
        this.map = map;
        this.triplesMaps = triplesMaps;
        this.gathers = gathers;
        this.targets = targets;
    }

    List<Rule> rules() {
        Draft main = new Draft(new RuleBody());
        main.subject();
        List<Value> graphs = map.ofSubject("graphMap", "graph");
        graphs.forEach(graph -> main.shared(graph, Position.GRAPH));
        List<Statement> statements = statements();
        Set<Set<String>> ofSubject = routes(statements);
        gathers.fill(
                map,
                map.subject(),
                Position.SUBJECT,
                graphs,
                ofSubject.isEmpty() ? Set.of(targets(graphs)) : ofSubject);
        List<Rule> rules = new ArrayList<>();
        for (Statement statement : statements) {
            gathers.fill(map, statement.object(), Position.OBJECT, statement.graphs(), routes(List.of(statement)));
            if (map.source().joinsOnDemand() || Gathers.isGather(map.subject())) {
                statement.perQuad().forEach(quad -> rules.addAll(apart(quad)));
            } else if (joins(statement.object())) {
                rules.addAll(apart(statement));
            } else {
                main.add(statement);
            }
        }
        // Kept even with an empty head, so that its source and references are checked.
        rules.addFirst(main.rule(map.resource().location()));
        return rules;
    }

    private List<Statement> statements() {
        List<Value> graphs = map.ofSubject("graphMap", "graph");
        List<Statement> statements = new ArrayList<>();
        map.ofSubject("class").forEach(type -> statements.add(new Statement(List.of(type), type, graphs)));
        for (Value value : map.resource().all("predicateObjectMap")) {
            Resource pair = value.resource();
            List<Value> allGraphs = Stream.concat(graphs.stream(), pair.all("graphMap", "graph").stream())
                    .toList();
            pair.graph().spend(allGraphs.size(), pair.location());
            for (Value object : pair.atLeastOne("objectMap", "object")) {
                statements.add(new Statement(pair.atLeastOne("predicateMap", "predicate"), object, allGraphs));
            }
        }
        long quads = statements.stream().mapToLong(Statement::quads).sum();
        map.resource().graph().spend(quads * STEPS_OF_A_QUAD, map.resource().location());
        return statements;
    }

    /** Where a quad goes that these term maps make with the subject map. */
    private Set<String> targets(List<Value> termMaps) {
        return targets.of(Stream.concat(Stream.of(map.subject()), termMaps.stream()));
    }

    /** The targets of each quad. */
    private Set<Set<String>> routes(List<Statement> statements) {
        return statements.stream()
                .flatMap(Statement::perQuad)
                .map(quad -> targets(quad.termMaps()))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private Optional<TriplesMap> parent(Value object) {
        return object.is("objectMap") ? TriplesMap.parent(object).map(triplesMaps) : Optional.empty();
    }

    private boolean joins(Value object) {
        return parent(object)
                .map(parent -> !Joins.staysInRow(object.resource(), map, parent) || Gathers.isGather(parent.subject()))
                .orElse(Gathers.isGather(object));
    }

    private List<Rule> apart(Statement statement) {
        return RuleBody.alternatives(
                body -> new Draft(body).add(statement).rule(statement.object().location()));
    }

    /** A rule that is being built. Its quads share their subject, and each graph, however many values those have. */
    private final class Draft {
        private final RuleBody body;
        private final TermMaps terms;
        private final Set<QuadMap> head = new LinkedHashSet<>();
        private final Map<Value, TermMap> shared = new HashMap<>();

        Draft(RuleBody body) {
            this.body = body;
            this.terms = map.use(body);
        }

        TermMap subject() {
            return shared(map.subject(), Position.SUBJECT);
        }

        Draft add(Statement statement) {
            TermMap object = object(statement.object());
            Value objectMap =
                    parent(statement.object()).map(TriplesMap::subject).orElse(statement.object());

            statement.perQuad().forEach(quad -> {
                TermMap graph = quad.graphs().isEmpty()
                        ? QuadMap.DEFAULT_GRAPH
                        : shared(quad.graphs().getFirst(), Position.GRAPH);
                head.add(new QuadMap(
                        Gathers.inGraph(map.subject(), subject(), graph),
                        predicate(quad.predicates().getFirst()),
                        Gathers.inGraph(objectMap, object, graph),
                        graph,
                        targets(quad.termMaps())));
            });
            return this;
        }

        private TermMap predicate(Value predicate) {
            return predicate.is("class") ? TYPE : shared(predicate, Position.PREDICATE);
        }

        private TermMap shared(Value value, Position position) {
            return shared.computeIfAbsent(value, unused -> gathers.term(value, position, terms));
        }

        private TermMap object(Value object) {
            if (object.is("class")) {
                return new TermMap.Constant(NodeFactory.createURI(object.iri()));
            }
            return parent(object)
                    .map(parent -> gathers.term(
                            parent.subject(), Position.SUBJECT, Joins.parent(object.resource(), terms, parent)))
                    .orElseGet(() -> gathers.term(object, Position.OBJECT, terms));
        }

        Rule rule(Location location) {
            return body.rule(location, head);
        }
    }
}
