package dev.virga.languages.yarrrml;

import dev.virga.error.ErrorCode;
import dev.virga.languages.project.Yaml;
import dev.virga.languages.rml.RmlReader;
import dev.virga.languages.rml.graph.Triples;
import dev.virga.languages.syntax.Surroundings;
import dev.virga.model.Iris;
import dev.virga.model.QuadMap;
import dev.virga.model.Rule;
import dev.virga.model.Target;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.jena.sys.JenaSystem;

/** Reads YARRRML. */
public final class YarrrmlReader {
    /** A colon with a space after it is no prefixed name, and so is in neither Turtle nor Datalog. */
    private static final Pattern MAPPINGS =
            Pattern.compile("(?mi)^\\h*(?:[\"']?mappings?[\"']?\\h*|m):(?:\\h*$|\\h+[#{&])");

    private YarrrmlReader() {}

    public static boolean recognises(String text) {
        return MAPPINGS.matcher(text).find();
    }

    public static RmlReader.Mapping read(String fileName, String text, Surroundings surroundings) {
        JenaSystem.init();
        Yaml root = Yaml.parse(fileName, text, ErrorCode.INVALID_MAPPING);

        Keys document = Keys.of(root, "mappings", "prefixes", "base", "sources", "targets", "external", "authors");
        if (document.get("mappings").entries().isEmpty()) {
            throw document.get("mappings").error("there are no mappings; indent each below this key");
        }
        Set<String> warnings = new LinkedHashSet<>();
        Names names = new Names(document, warnings::add);
        TermMaps terms = new TermMaps(names, new Targets(document.named("targets"), names));

        TriplesMaps forward = new TriplesMaps(document, terms, TriplesMaps.FORWARD);
        RmlReader.Mapping read = RmlReader.read(fileName, forward.triples(), surroundings);
        List<Rule> rules = new ArrayList<>(read.rules());
        Set<Target> targets = new LinkedHashSet<>(read.targets());
        if (forward.hasInverse()) {
            // RML has no inverse predicates, so they are read as a mapping of their own, whose quads are turned round.
            Triples inverse = new TriplesMaps(document, terms, TriplesMaps.INVERSE).triples();
            RmlReader.Mapping turned = RmlReader.read(fileName, inverse, surroundings);
            targets.addAll(turned.targets());
            turned.rules().stream().filter(rule -> !rule.head().isEmpty()).forEach(rule -> rules.add(inverted(rule)));
        }
        warnings.forEach(surroundings::warn);
        return new RmlReader.Mapping(
                List.copyOf(rules),
                document.find("base").map(base -> base(base, names)).orElse(null),
                names.prefixes(),
                List.copyOf(targets));
    }

    private static String base(Yaml value, Names names) {
        String base = names.setting(value);
        if (!Iris.isValid(base)) {
            throw value.error("the base must be an absolute IRI, such as http://example.org/");
        }
        return base;
    }

    private static Rule inverted(Rule rule) {
        List<QuadMap> head = rule.head().stream()
                .map(quad -> new QuadMap(quad.object(), quad.predicate(), quad.subject(), quad.graph(), quad.targets()))
                .toList();
        return new Rule(rule.location(), rule.body(), rule.definitions(), rule.conditions(), head);
    }
}
