package dev.virga.languages.rml.graph;

import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.languages.syntax.Messages;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/** A node of the mapping graph, as reached from one triples map. */
public record Resource(MappingGraph graph, Node node, Location location) {
    /** The values of the properties with these names, which {@link Vocabulary} lists. */
    public List<Value> all(String... properties) {
        return Stream.of(properties)
                .flatMap(property -> graph.values(this, property).stream())
                .toList();
    }

    public Optional<Value> atMostOne(String... properties) {
        List<Value> values = all(properties);
        if (values.size() > 1) {
            throw values.get(1)
                    .error("there can be only one " + names(properties) + " here, but there are " + values.size());
        }
        return values.stream().findFirst();
    }

    public Value exactlyOne(String... properties) {
        return atMostOne(properties).orElseThrow(() -> missing(properties));
    }

    public List<Value> atLeastOne(String... properties) {
        List<Value> values = all(properties);
        if (values.isEmpty()) {
            throw missing(properties);
        }
        return values;
    }

    public boolean has(String... properties) {
        return !all(properties).isEmpty();
    }

    public VirgaException error(String detail) {
        return Messages.invalidMapping(location, detail);
    }

    private VirgaException missing(String... properties) {
        return error(names(properties) + " is missing here");
    }

    private String names(String... properties) {
        return graph.dialect().spell(properties);
    }
}
