package dev.virga.planner.compile;

import static dev.virga.planner.plan.Expressions.FALSE;
import static dev.virga.planner.plan.Expressions.not;

import dev.virga.model.TermType;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Exists;
import dev.virga.planner.plan.Expressions;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Compiles canonical IRIs into the other rules. A subject or object that may be an alias splits its rule: one for each
 * declaration that can name it, joined with that declaration's body, and one for the rows that none names.
 *
 * <p>Sound because each row meets either a declaration or the negation of them all. Each side keeps a template of its own, so
 * joins and lookups stay on columns. The declarations themselves are not rewritten, so there are no chains.
 */
final class CanonicalIris {
    private static final Term PREDICATE =
            Term.of(TermType.IRI.node("https://w3id.org/obda/vocabulary#isCanonicalIRIOf"));

    private final List<QuadRule> declarations;
    private final List<QuadRule> idle;

    /** Thousands of rules have few different terms. */
    private final Map<Term, List<QuadRule>> candidates = new ConcurrentHashMap<>();

    CanonicalIris(List<QuadRule> rules) {
        List<QuadRule> all = rules.stream().filter(CanonicalIris::isDeclaration).toList();
        declarations = all.stream().filter(CanonicalIris::relatesIris).toList();
        idle = all.stream().filter(rule -> !relatesIris(rule)).toList();
    }

    /** The rules whose subject replaces their object. */
    List<QuadRule> declarations() {
        return declarations;
    }

    List<String> warnings() {
        return idle.stream()
                .map(rule -> rule.location()
                        + ": isCanonicalIRIOf has no effect here, since its subject and its object must both be IRIs")
                .distinct()
                .toList();
    }

    /** Rules for the same graph with each alias replaced, and with no declaration in it. */
    List<QuadRule> applyTo(List<QuadRule> rules) {
        return rules.stream()
                .flatMap(rule -> withoutDeclarations(rule).stream())
                .flatMap(rule -> replace(rule, QuadRule.SUBJECT))
                .flatMap(rule -> replace(rule, QuadRule.OBJECT))
                .toList();
    }

    private static boolean isDeclaration(QuadRule rule) {
        return rule.terms().get(QuadRule.PREDICATE).equals(PREDICATE);
    }

    private static boolean relatesIris(QuadRule rule) {
        return rule.subject().type().equals(TermType.IRI)
                && rule.object().type().equals(TermType.IRI);
    }

    /** A predicate that is computed may turn out to be the reserved one too. */
    private static List<QuadRule> withoutDeclarations(QuadRule rule) {
        Expression declares = rule.terms().get(QuadRule.PREDICATE).sameAs(PREDICATE);
        return declares.equals(FALSE) ? List.of(rule) : rule.where(not(declares));
    }

    private Stream<QuadRule> replace(QuadRule rule, int position) {
        Term term = rule.terms().get(position);
        List<QuadRule> naming = candidates.computeIfAbsent(
                term,
                key -> declarations.stream()
                        .filter(declaration -> !key.sameAs(declaration.object()).equals(FALSE))
                        .toList());
        if (naming.isEmpty()) {
            return Stream.of(rule);
        }
        List<QuadRule> replaced = new ArrayList<>();
        List<QuadRule> kept = List.of(rule);
        for (QuadRule declaration : naming) {
            QuadRule match = declaration.renumbered(rule.numbers());
            replaced.addAll(
                    rule.joinedWith(match).with(position, match.subject()).where(term.sameAs(match.object())));
            kept = Lists.flatMap(kept, rest -> unless(rest, term, declaration));
        }
        return Lists.concat(replaced, kept).stream();
    }

    private static List<QuadRule> unless(QuadRule rule, Term term, QuadRule declaration) {
        QuadRule match = declaration.renumbered(rule.numbers());
        return rule.where(not(Expressions.or(
                Lists.map(match.where(term.sameAs(match.object())), named -> new Exists(named.body())))));
    }
}
