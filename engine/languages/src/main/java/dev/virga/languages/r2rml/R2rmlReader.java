package dev.virga.languages.r2rml;

import dev.virga.model.Atom;
import dev.virga.model.Condition;
import dev.virga.model.QuadMap;
import dev.virga.model.Rule;
import dev.virga.model.TermMap;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.vocabulary.RDF;
import org.jspecify.annotations.Nullable;

/** Turns each triples map into one rule, and one more for each referencing object map that joins. */
public final class R2rmlReader {
    private static final TermMap TYPE = new TermMap.Constant(NodeFactory.createURI(RDF.uri + "type"));

    private final String source;
    private final Consumer<String> warnings;

    /** The rules of a document, and its first {@code @base}. */
    public record Mapping(List<Rule> rules, @Nullable String base) {}

    private R2rmlReader(String source, Consumer<String> warnings) {
        this.source = source;
        this.warnings = warnings;
    }

    /**
     * Reads a document over the database that {@code source} names. That is asked for only once the document has
     * turned out to be R2RML. {@code baseIri} stands in for a missing {@code @base}.
     */
    public static Mapping read(
            String fileName,
            String text,
            Supplier<String> source,
            @Nullable String baseIri,
            Consumer<String> warnings) {
        Turtle turtle = Turtle.parse(fileName, text, baseIri);
        MappingGraph graph = new MappingGraph(fileName, turtle);
        R2rmlReader reader = new R2rmlReader(source.get(), warnings);
        List<Rule> rules = graph.triplesMaps().stream()
                .flatMap(map -> reader.rules(map).stream())
                .toList();
        graph.reportUnused(warnings);
        return new Mapping(rules, turtle.base());
    }

    private List<Rule> rules(Resource triplesMap) {
        TermMaps terms = termMaps(triplesMap, new HashSet<>());
        TermMap subject = subject(triplesMap, terms);
        List<TermMap> classes = subjectMap(triplesMap)
                .flatMap(map -> map.all("class").stream())
                .<TermMap>map(type -> new TermMap.Constant(NodeFactory.createURI(type.iri())))
                .toList();
        Set<QuadMap> head =
                new LinkedHashSet<>(quads(subject, List.of(TYPE), classes, graphs(subjectMap(triplesMap), terms)));
        List<Rule> rules = new ArrayList<>();
        for (Value value : triplesMap.all("predicateObjectMap")) {
            Resource pair = value.resource();
            for (Value object : pair.atLeastOne("objectMap", "object")) {
                Optional<Resource> parent = parent(object);
                if (parent.isEmpty()) {
                    head.addAll(quads(triplesMap, pair, terms.read(object, Position.OBJECT), terms));
                } else if (object.resource().all("joinCondition").isEmpty()) {
                    head.addAll(quads(triplesMap, pair, subjectOfSameRow(parent.get(), object, terms), terms));
                } else {
                    rules.add(join(triplesMap, pair, object.resource(), parent.get()));
                }
            }
        }
        // Kept even with an empty head, so that its table and columns are checked against the database.
        rules.addFirst(
                new Rule(triplesMap.location(), List.of(terms.table().atom(source)), List.of(), List.copyOf(head)));
        return rules;
    }

    private static Optional<Resource> parent(Value object) {
        if (!object.is("objectMap")) {
            return Optional.empty();
        }
        Resource map = object.resource();
        Value kind = map.exactlyOne("constant", "column", "template", "parentTriplesMap");
        if (!kind.is("parentTriplesMap")) {
            return Optional.empty();
        }
        if (!map.graph().isTriplesMap(kind.node())) {
            String name = kind.node().isURI() ? " <" + kind.node().getURI().replace(Turtle.NO_BASE, "") + ">" : "";
            throw kind.error("the rr:parentTriplesMap" + name + " is not a triples map of this document");
        }
        return Optional.of(map.graph().triplesMap(kind.node()));
    }

    private static TermMap subjectOfSameRow(Resource parent, Value object, TermMaps terms) {
        if (!new LogicalTable(parent, new HashSet<>())
                .relation()
                .equals(terms.table().relation())) {
            throw object.error("the parent triples map has another logical table, so rr:joinCondition is needed");
        }
        return subject(parent, terms);
    }

    private Rule join(Resource child, Resource pair, Resource reference, Resource parent) {
        Set<String> names = new HashSet<>();
        TermMaps childTerms = termMaps(child, names);
        TermMaps parentTerms = termMaps(parent, names);
        List<Condition> conditions = new ArrayList<>();
        for (Value value : reference.all("joinCondition")) {
            Value left = value.resource().exactlyOne("child");
            Value right = value.resource().exactlyOne("parent");
            conditions.add(new Condition.Join(
                    childTerms.table().variable(left.string(), left),
                    parentTerms.table().variable(right.string(), right)));
        }
        List<QuadMap> head = quads(child, pair, subject(parent, parentTerms), childTerms);
        List<Atom> body =
                List.of(childTerms.table().atom(source), parentTerms.table().atom(source));
        return new Rule(reference.location(), body, List.copyOf(conditions), head);
    }

    private TermMaps termMaps(Resource triplesMap, Set<String> takenNames) {
        return new TermMaps(new LogicalTable(triplesMap, takenNames), warnings);
    }

    private static TermMap subject(Resource triplesMap, TermMaps terms) {
        return terms.read(triplesMap.exactlyOne("subjectMap", "subject"), Position.SUBJECT);
    }

    private static Stream<Resource> subjectMap(Resource triplesMap) {
        return triplesMap.all("subjectMap").stream().map(Value::resource);
    }

    private static List<TermMap> graphs(Stream<Resource> owners, TermMaps terms) {
        List<TermMap> graphs = owners.flatMap(owner -> owner.all("graphMap", "graph").stream())
                .map(graph -> terms.read(graph, Position.GRAPH))
                .toList();
        return graphs.isEmpty() ? List.of(QuadMap.DEFAULT_GRAPH) : graphs;
    }

    /** The quads of a predicate-object map for one of its objects. */
    private static List<QuadMap> quads(Resource triplesMap, Resource pair, TermMap object, TermMaps terms) {
        List<TermMap> predicates = pair.atLeastOne("predicateMap", "predicate").stream()
                .map(predicate -> terms.read(predicate, Position.PREDICATE))
                .toList();
        List<TermMap> graphs = graphs(Stream.concat(subjectMap(triplesMap), Stream.of(pair)), terms);
        return quads(subject(triplesMap, terms), predicates, List.of(object), graphs);
    }

    private static List<QuadMap> quads(
            TermMap subject, List<TermMap> predicates, List<TermMap> objects, List<TermMap> graphs) {
        Set<QuadMap> quads = new LinkedHashSet<>();
        for (TermMap predicate : predicates) {
            for (TermMap object : objects) {
                graphs.forEach(graph -> quads.add(new QuadMap(subject, predicate, object, graph)));
            }
        }
        return List.copyOf(quads);
    }
}
