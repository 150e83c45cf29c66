package dev.virga.languages.rml.graph;

import static java.util.Objects.requireNonNull;

import dev.virga.error.Location;
import dev.virga.languages.syntax.Ceiling;
import dev.virga.languages.syntax.Messages;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.vocabulary.RDF;

/** The triples of a mapping, looked up by the names that its vocabularies share. */
public final class MappingGraph {
    private static final List<String> OF_TRIPLES_MAPS =
            List.of("logicalTable", "logicalSource", "subjectMap", "subject", "predicateObjectMap");

    private final String fileName;
    private final Triples triples;
    private final Consumer<String> warnings;
    private final Dialect dialect;
    private final Set<Node> functionValues;
    private final Set<Triple> used = new HashSet<>();
    private final Set<String> warned = new HashSet<>();
    private final Map<Node, Map<String, List<Triple>>> byProperty = new HashMap<>();
    private long steps;

    /** The document is read as {@code oldest}, unless it uses a newer vocabulary. */
    public MappingGraph(String fileName, Triples triples, Dialect oldest, Consumer<String> warnings) {
        this.fileName = fileName;
        this.triples = triples;
        this.warnings = warnings;
        this.dialect = triples.stream()
                .flatMap(triple -> Term.of(triple.getPredicate()).stream())
                .map(property -> Dialect.of(property.vocabulary()))
                .reduce(oldest, BinaryOperator.maxBy(Comparator.naturalOrder()));
        this.functionValues = triples.stream()
                .filter(triple -> name(triple.getPredicate()).equals("functionValue"))
                .map(Triple::getObject)
                .collect(Collectors.toSet());
    }

    public Dialect dialect() {
        return dialect;
    }

    /** Those that are {@link Triples#lendPrefixes lent} to XPath. */
    public Map<String, String> prefixes() {
        return triples.lent();
    }

    /** A part of the mapping may be read for several rules, but is warned of once. */
    public void warn(Location location, String problem) {
        String warning = location + ": " + problem;
        if (warned.add(warning)) {
            warnings.accept(warning);
        }
    }

    public List<Resource> triplesMaps() {
        return triples.subjects().keySet().stream()
                .filter(this::isTriplesMap)
                .map(this::triplesMap)
                .toList();
    }

    /** The logical views, as if each were the value of its own {@code rml:viewOn}. */
    public List<Value> views() {
        List<Value> views = new ArrayList<>();
        forEachProperty((triple, value) -> {
            if (value.is("viewOn")) {
                views.add(new Value(this, value.property(), triple.getSubject(), value.location()));
            }
        });
        return views;
    }

    /** The older way to call a function is written like a triples map, but is none. */
    public boolean isTriplesMap(Node node) {
        return !functionValues.contains(node)
                && (types(node).anyMatch(type -> name(type).endsWith("TriplesMap"))
                        || triples.about(node).keySet().stream()
                                .anyMatch(triple -> OF_TRIPLES_MAPS.contains(name(triple.getPredicate()))));
    }

    public Resource triplesMap(Node node) {
        Location location =
                new Location(fileName, subject(node).line(), node.isURI() ? shortName(node.getURI()) : null);
        if (types(node).anyMatch(type -> name(type).equals("NonAssertedTriplesMap"))) {
            throw Messages.invalidMapping(location, Messages.unsupported("RML-star (rml:NonAssertedTriplesMap)"));
        }
        return resource(node, location);
    }

    public static String shortName(String iri) {
        String last = iri.substring(Math.max(iri.lastIndexOf('#'), iri.lastIndexOf('/')) + 1);
        return last.isEmpty() ? iri : last;
    }

    /** Tells a described node from all others of all mappings, in the same way each time that it is read. */
    public String label(Resource resource) {
        // A hash, since labels are written out and the name may be a long path.
        return Integer.toHexString(fileName.hashCode()) + "n"
                + subject(resource.node()).number();
    }

    /** An IRI of the document as it was written, if that was relative to its base. */
    public String asWritten(String iri) {
        return triples.asWritten(iri);
    }

    /** The triples of a subject with their lines, for a part of the mapping that another reader knows. */
    public Map<Triple, Integer> about(Node node) {
        return triples.about(node);
    }

    public Stream<Node> types(Node node) {
        return objects(node, RDF.Nodes.type);
    }

    /** A misspelt property is reported before anything else, since it explains what seems to be missing. */
    Resource resource(Node node, Location location) {
        if (!byProperty.containsKey(node)) {
            triples.about(node)
                    .forEach((triple, line) -> Term.of(triple.getPredicate())
                            .ifPresent(
                                    property -> property.requireKnown(new Location(fileName, line, location.rule()))));
            byProperty.put(
                    node,
                    triples.about(node).keySet().stream()
                            .collect(Collectors.groupingBy(triple -> name(triple.getPredicate()))));
        }
        return new Resource(this, node, location);
    }

    /** Whatever multiplies as a mapping is expanded comes back to the graph each time, so it is counted here. */
    public void spend(long more, Location location) {
        steps += more;
        Ceiling.STEPS.check(steps, problem -> Messages.invalidMapping(location, problem));
    }

    List<Value> values(Resource subject, String name) {
        List<Value> values = new ArrayList<>();
        for (Triple triple : requireNonNull(byProperty.get(subject.node())).getOrDefault(name, List.of())) {
            used.add(triple);
            Location location = new Location(
                    fileName,
                    requireNonNull(about(subject.node()).get(triple)),
                    subject.location().rule());
            values.add(new Value(this, Term.of(triple.getPredicate()).orElseThrow(), triple.getObject(), location));
        }
        spend(1L + values.size(), subject.location());
        return values;
    }

    List<Value> members(Value list) {
        List<Value> members = new ArrayList<>();
        Set<Node> seen = new HashSet<>();
        Node cell = list.node();
        while (!cell.equals(RDF.Nodes.nil)) {
            List<Node> first = objects(cell, RDF.Nodes.first).toList();
            List<Node> rest = objects(cell, RDF.Nodes.rest).toList();
            if (first.size() != 1 || rest.size() != 1 || !seen.add(cell)) {
                throw list.error(list.property() + " needs a list in ( )");
            }
            members.add(new Value(this, list.property(), first.getFirst(), list.location()));
            cell = rest.getFirst();
        }
        spend(members.size(), list.location());
        return members;
    }

    /** Warns of each property that no triples map asked for: it stands where it means nothing. */
    public void reportUnused() {
        forEachProperty((triple, value) -> value.property().requireKnown(value.location()));
        forEachProperty((triple, value) -> {
            if (!used.contains(triple)) {
                warn(value.location(), value.property() + " has no effect here");
            }
        });
    }

    /** Keeps the description of a value from being reported as unused. */
    public void passOver(Value value) {
        Deque<Node> waiting = new ArrayDeque<>(List.of(value.node()));
        while (!waiting.isEmpty()) {
            about(waiting.remove()).keySet().stream()
                    .filter(used::add)
                    .forEach(triple -> waiting.add(triple.getObject()));
        }
    }

    private void forEachProperty(BiConsumer<Triple, Value> action) {
        for (Triples.Subject subject : triples.subjects().values()) {
            subject.triples()
                    .forEach((triple, line) -> Term.of(triple.getPredicate())
                            .filter(property -> !property.vocabulary().isBorrowed())
                            .ifPresent(property -> action.accept(
                                    triple,
                                    new Value(this, property, triple.getObject(), new Location(fileName, line)))));
        }
    }

    private Triples.Subject subject(Node node) {
        return requireNonNull(triples.subjects().get(node));
    }

    private Stream<Node> objects(Node subject, Node property) {
        return triples.about(subject).keySet().stream()
                .filter(triple -> triple.getPredicate().equals(property))
                .map(Triple::getObject);
    }

    private static String name(Node node) {
        return Term.of(node).map(Term::name).orElse("");
    }
}
