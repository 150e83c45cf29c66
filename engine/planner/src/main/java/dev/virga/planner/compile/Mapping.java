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
    private final List<QuadRule> rules;
    private final List<String> warnings;
    private final List<QuadRule> anyPredicate = new ArrayList<>();
    private final Map<String, List<QuadRule>> byPredicate = new HashMap<>();

    private Mapping(List<QuadRule> rules, List<String> warnings) {
        this.rules = rules;
        this.warnings = warnings;
        for (QuadRule rule : rules) {
            String predicate = Expressions.constantText(rule.terms().get(1).lexical());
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

    public List<QuadRule> rules() {
        return rules;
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
