package dev.virga.planner.compile;

import dev.virga.model.Project;
import dev.virga.model.Rule;
import dev.virga.model.UriFunction;
import dev.virga.planner.plan.Expressions;
import dev.virga.planner.plan.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;

/** A project's rules, ready for unfolding. */
public final class Mapping {
    private final List<QuadRule> written;
    private final CanonicalIris canonical;
    private final List<QuadRule> rules;
    private final List<String> warnings;
    private final List<QuadRule> anyPredicate = new ArrayList<>();
    private final Map<String, List<QuadRule>> byPredicate = new HashMap<>();

    private Mapping(List<QuadRule> written, List<String> warnings) {
        this.written = written;
        canonical = new CanonicalIris(written);
        rules = canonical.applyTo(written);
        this.warnings = Lists.concat(warnings, canonical.warnings());
        for (QuadRule rule : rules) {
            String predicate = Expressions.constantText(
                    rule.terms().get(QuadRule.PREDICATE).lexical());
            (predicate == null ? anyPredicate : byPredicate.computeIfAbsent(predicate, key -> new ArrayList<>()))
                    .add(rule);
        }
    }

    public static Mapping compile(Project project, Map<String, UriFunction> functions, Catalog catalog) {
        Bodies bodies = new Bodies(catalog);
        Heads heads = new Heads(project, functions, catalog);
        List<QuadRule> rules = new ArrayList<>();
        for (Rule rule : project.rules()) {
            Body body = bodies.compile(rule);
            rule.head().forEach(quad -> rules.add(heads.compile(body, quad)));
        }
        return new Mapping(rules.stream().distinct().toList(), heads.warnings());
    }

    /** The rules before canonical IRIs replace their aliases. */
    public List<QuadRule> asWritten() {
        return written;
    }

    /** The rules whose subject is the canonical IRI of their object. */
    public List<QuadRule> canonicalDeclarations() {
        return canonical.declarations();
    }

    /** Rules for the graph, and for each quad that an invalid IRI keeps out of it or keeps from declaring a canonical IRI. */
    public List<QuadRule> withInvalidIris() {
        return Lists.concat(
                canonical.applyTo(Lists.map(written, QuadRule::withInvalidIris)),
                Lists.flatMap(canonical.declarations(), QuadRule::onlyInvalidIris));
    }

    /** At least the rules that can give the predicate, which may be a variable. */
    public List<QuadRule> rulesFor(Node predicate) {
        return predicate.isURI()
                ? Lists.concat(byPredicate.getOrDefault(predicate.getURI(), List.of()), anyPredicate)
                : rules;
    }

    public List<String> warnings() {
        return warnings;
    }
}
