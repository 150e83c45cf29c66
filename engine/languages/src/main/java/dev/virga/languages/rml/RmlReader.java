package dev.virga.languages.rml;

import dev.virga.languages.rml.graph.Dialect;
import dev.virga.languages.rml.graph.MappingGraph;
import dev.virga.languages.rml.graph.Resource;
import dev.virga.languages.rml.graph.Triples;
import dev.virga.languages.rml.graph.Turtle;
import dev.virga.languages.rml.graph.Value;
import dev.virga.languages.rml.source.Sources;
import dev.virga.languages.rml.source.Targets;
import dev.virga.languages.rml.term.LogicalSource;
import dev.virga.languages.rml.term.TriplesMap;
import dev.virga.languages.rml.view.Gathers;
import dev.virga.languages.rml.view.LogicalView;
import dev.virga.languages.syntax.Ceiling;
import dev.virga.languages.syntax.Surroundings;
import dev.virga.model.Rule;
import dev.virga.model.Target;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** Reads R2RML, and RML in either vocabulary. */
public final class RmlReader {
    private final Sources sources;
    private final Map<Node, LogicalSource> logicalSources = new HashMap<>();
    private final Set<Node> begun = new HashSet<>();

    /** The rules of a document, its first {@code @base}, and what it says about the output. */
    public record Mapping(List<Rule> rules, @Nullable String base, Map<String, String> prefixes, List<Target> targets) {
        public Mapping(List<Rule> rules, Map<String, String> prefixes) {
            this(rules, null, prefixes, List.of());
        }
    }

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
        Gathers gathers = new Gathers(reader::triplesMap);
        Targets targets = new Targets(surroundings.folder());
        List<Rule> rules = new ArrayList<>();
        for (Resource map : graph.triplesMaps()) {
            rules.addAll(new TriplesMapRules(reader.triplesMap(map), reader::triplesMap, gathers, targets).rules());
        }
        rules.addAll(gathers.rules());
        graph.views().forEach(reader::logicalSource);
        graph.reportUnused();
        return new Mapping(List.copyOf(rules), triples.base(), triples.prefixes(), targets.all());
    }

    private TriplesMap triplesMap(Resource map) {
        return new TriplesMap(map, logicalSource(map.exactlyOne("logicalSource", "logicalTable")));
    }

    private LogicalSource logicalSource(Value value) {
        LogicalSource source = logicalSources.get(value.node());
        if (source == null) {
            if (!begun.add(value.node())) {
                throw value.error("the logical view " + value.shown() + " is built on itself");
            }
            Ceiling.DEPTH.check(begun.size() - logicalSources.size(), value::error);
            source = value.resource().has("viewOn")
                    ? new LogicalView(value.resource(), this::logicalSource)
                    : sources.read(value);
            logicalSources.put(value.node(), source);
        }
        return source;
    }
}
