package dev.virga.languages.rml;

import dev.virga.languages.rml.graph.Dialect;
import dev.virga.languages.rml.graph.MappingGraph;
import dev.virga.languages.rml.graph.Resource;
import dev.virga.languages.rml.graph.Triples;
import dev.virga.languages.rml.graph.Turtle;
import dev.virga.languages.rml.graph.Value;
import dev.virga.languages.rml.source.Sources;
import dev.virga.languages.rml.term.LogicalSource;
import dev.virga.languages.rml.term.TriplesMap;
import dev.virga.languages.syntax.Surroundings;
import dev.virga.model.Rule;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** Reads R2RML, and RML in either vocabulary. */
public final class RmlReader {
    private final Sources sources;
    private final Map<Node, LogicalSource> logicalSources = new HashMap<>();

    /** The rules of a document, and its first {@code @base}. */
    public record Mapping(List<Rule> rules, @Nullable String base) {}

    private RmlReader(Surroundings surroundings) {
        this.sources = new Sources(surroundings);
    }

    /** Reads a document in Turtle. */
    public static Mapping read(String fileName, String text, Surroundings surroundings) {
        return read(fileName, Turtle.parse(fileName, text, surroundings.baseIri()), Dialect.R2RML, surroundings);
    }

    /** Reads the RML that another language has been translated into. */
    public static Mapping read(String fileName, Triples triples, Surroundings surroundings) {
        return read(fileName, triples, Dialect.LEGACY, surroundings);
    }

    private static Mapping read(String fileName, Triples triples, Dialect oldest, Surroundings surroundings) {
        MappingGraph graph = new MappingGraph(fileName, triples, oldest, surroundings::warn);
        RmlReader reader = new RmlReader(surroundings);
        List<Rule> rules = graph.triplesMaps().stream()
                .flatMap(map -> new TriplesMapRules(reader.triplesMap(map), reader::triplesMap).rules().stream())
                .toList();
        graph.reportUnused();
        return new Mapping(rules, triples.base());
    }

    private TriplesMap triplesMap(Resource map) {
        return new TriplesMap(map, logicalSource(map.exactlyOne("logicalSource", "logicalTable")));
    }

    private LogicalSource logicalSource(Value value) {
        LogicalSource source = logicalSources.get(value.node());
        if (source == null) {
            source = sources.read(value);
            logicalSources.put(value.node(), source);
        }
        return source;
    }
}
