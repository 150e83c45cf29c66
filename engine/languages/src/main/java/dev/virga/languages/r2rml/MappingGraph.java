package dev.virga.languages.r2rml;

import static java.util.Objects.requireNonNull;

import dev.virga.error.Location;
import dev.virga.languages.syntax.Messages;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.vocabulary.RDF;

/** The triples of an R2RML document, looked up by the local names of its vocabulary. */
final class MappingGraph {
    static final String RR = "http://www.w3.org/ns/r2rml#";

    private static final List<String> PROPERTIES = Stream.of(
                    "logicalTable tableName sqlQuery sqlVersion",
                    "subjectMap subject class predicateObjectMap predicateMap predicate objectMap object graphMap graph",
                    "constant column template termType language datatype inverseExpression",
                    "parentTriplesMap joinCondition child parent")
            .flatMap(Pattern.compile(" ")::splitAsStream)
            .map(name -> "rr:" + name)
            .toList();
    private static final List<String> RML = List.of("http://semweb.mmlab.be/ns/", "http://w3id.org/rml/");
    private static final List<String> OF_TRIPLES_MAPS =
            List.of("logicalTable", "subjectMap", "subject", "predicateObjectMap");

    private final String fileName;
    private final Turtle turtle;
    private final Set<Triple> used = new HashSet<>();

    MappingGraph(String fileName, Turtle turtle) {
        this.fileName = fileName;
        this.turtle = turtle;
        turtle.subjects().values().forEach(subject -> subject.triples().forEach(this::refuseRml));
    }

    private void refuseRml(Triple triple, int line) {
        String property = triple.getPredicate().getURI();
        if (RML.stream().anyMatch(property::startsWith)) {
            throw Messages.invalidMapping(
                    new Location(fileName, line),
                    Messages.unsupported("RML (<" + property + ">)") + "; use R2RML or Datalog");
        }
    }

    List<Resource> triplesMaps() {
        return turtle.subjects().keySet().stream()
                .filter(this::isTriplesMap)
                .map(this::triplesMap)
                .toList();
    }

    boolean isTriplesMap(Node node) {
        return triples(node).keySet().stream()
                .anyMatch(triple -> triple.getPredicate().equals(RDF.Nodes.type)
                        ? triple.getObject().hasURI(RR + "TriplesMap")
                        : OF_TRIPLES_MAPS.stream()
                                .anyMatch(name -> triple.getPredicate().hasURI(RR + name)));
    }

    Resource triplesMap(Node node) {
        int line = requireNonNull(turtle.subjects().get(node)).line();
        return resource(node, new Location(fileName, line, node.isURI() ? shortName(node.getURI()) : null));
    }

    private static String shortName(String iri) {
        String last = iri.substring(Math.max(iri.lastIndexOf('#'), iri.lastIndexOf('/')) + 1);
        return last.isEmpty() ? iri : last;
    }

    /** A misspelt property is reported before anything else, since it explains what seems to be missing. */
    Resource resource(Node node, Location location) {
        triples(node).forEach((triple, line) -> requireKnown(triple, new Location(fileName, line, location.rule())));
        return new Resource(this, node, location);
    }

    List<Value> values(Resource subject, String property) {
        List<Value> values = new ArrayList<>();
        String iri = RR + property;
        triples(subject.node()).forEach((triple, line) -> {
            if (triple.getPredicate().hasURI(iri)) {
                used.add(triple);
                Location location =
                        new Location(fileName, line, subject.location().rule());
                values.add(new Value(this, "rr:" + property, triple.getObject(), location));
            }
        });
        return values;
    }

    /** Warns of each R2RML property that no triples map asked for: it stands where it means nothing. */
    void reportUnused(Consumer<String> warnings) {
        for (Turtle.Subject subject : turtle.subjects().values()) {
            subject.triples().forEach((triple, line) -> {
                Location location = new Location(fileName, line);
                requireKnown(triple, location);
                if (!used.contains(triple)) {
                    property(triple).ifPresent(name -> warnings.accept(location + ": " + name + " has no effect here"));
                }
            });
        }
    }

    private static void requireKnown(Triple triple, Location location) {
        property(triple).filter(name -> !PROPERTIES.contains(name)).ifPresent(name -> {
            throw Messages.invalidMapping(location, Messages.unknown("property", name, PROPERTIES));
        });
    }

    private static Optional<String> property(Triple triple) {
        String iri = triple.getPredicate().getURI();
        return iri.startsWith(RR) ? Optional.of("rr:" + iri.substring(RR.length())) : Optional.empty();
    }

    private Map<Triple, Integer> triples(Node node) {
        Turtle.Subject subject = turtle.subjects().get(node);
        return subject == null ? Map.of() : subject.triples();
    }
}
