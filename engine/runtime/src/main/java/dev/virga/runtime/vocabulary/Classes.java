package dev.virga.runtime.vocabulary;

import dev.virga.model.TermType;
import dev.virga.planner.compile.QuadRule;
import dev.virga.planner.plan.Expressions;
import dev.virga.planner.term.Term;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The classes that the rules give to each kind of term. */
final class Classes {
    private final Map<Kind, Set<String>> byKind = new HashMap<>();
    private final Map<Term, Set<String>> byTemplate = new HashMap<>();

    void add(QuadRule rule, String type) {
        Kind kind = Kind.of(rule.subject(), rule);
        byKind.computeIfAbsent(kind, unseen -> new HashSet<>()).add(type);
        if (kind instanceof Kind.Template) {
            byTemplate
                    .computeIfAbsent(rule.subject(), unseen -> new HashSet<>())
                    .add(type);
        }
    }

    /** A constant has the classes of each template that can give it. */
    Stream<String> of(Term term, QuadRule rule) {
        if (TermType.isLiteral(term.type())) {
            return Stream.empty();
        }
        if (Expressions.constantText(term.lexical()) == null) {
            return byKind.getOrDefault(Kind.of(term, rule), Set.of()).stream();
        }
        return byTemplate.entrySet().stream()
                .filter(typed -> !typed.getKey().sameAs(term).equals(Expressions.FALSE))
                .flatMap(typed -> typed.getValue().stream());
    }
}
