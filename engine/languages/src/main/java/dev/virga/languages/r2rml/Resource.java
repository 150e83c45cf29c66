package dev.virga.languages.r2rml;

import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.languages.syntax.Messages;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/** A node of the mapping graph, as reached from one triples map. */
record Resource(MappingGraph graph, Node node, Location location) {
    /** The values of the properties with these local names. */
    List<Value> all(String... properties) {
        return Stream.of(properties)
                .flatMap(property -> graph.values(this, property).stream())
                .toList();
    }

    Optional<Value> atMostOne(String... properties) {
        List<Value> values = all(properties);
        if (values.size() > 1) {
            throw values.get(1)
                    .error("there can be only one " + names(properties) + " here, but there are " + values.size());
        }
        return values.stream().findFirst();
    }

    Value exactlyOne(String... properties) {
        return atMostOne(properties).orElseThrow(() -> missing(properties));
    }

    List<Value> atLeastOne(String... properties) {
        List<Value> values = all(properties);
        if (values.isEmpty()) {
            throw missing(properties);
        }
        return values;
    }

    private VirgaException missing(String... properties) {
        return Messages.invalidMapping(location, names(properties) + " is missing here");
    }

    private static String names(String... properties) {
        return "rr:" + String.join(" or rr:", properties);
    }
}
