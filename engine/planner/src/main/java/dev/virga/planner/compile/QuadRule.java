package dev.virga.planner.compile;

import dev.virga.error.Location;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Call;
import dev.virga.planner.plan.Expression.Exists;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Expressions;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Operator;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Join;
import dev.virga.planner.plan.Plan.Scan;
import dev.virga.planner.plan.Trees;
import dev.virga.planner.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * One quad of a rule's head with the part of the body that it needs. Its scans are numbered from zero, those under an EXISTS
 * among them.
 *
 * @param terms subject, predicate, object and graph
 */
public record QuadRule(
        Location location, List<Scan> scans, List<Expression> conditions, List<Term> terms, Set<String> targets) {
    static final int SUBJECT = 0;
    static final int PREDICATE = 1;
    static final int OBJECT = 2;

    public Term subject() {
        return terms.get(SUBJECT);
    }

    public Term predicate() {
        return terms.get(PREDICATE);
    }

    public Term object() {
        return terms.get(OBJECT);
    }

    /** How many numbers its scans take. */
    public int numbers() {
        return Trees.scans(new Join(List.copyOf(scans), List.of()), conditions).stream()
                .mapToInt(scan -> scan.id() + 1)
                .max()
                .orElse(0);
    }

    /** A copy whose scans are numbered from {@code first}. */
    public QuadRule renumbered(int first) {
        return new QuadRule(
                location,
                Lists.map(scans, scan -> shift(scan, first)),
                Lists.map(conditions, condition -> shift(condition, first)),
                Lists.map(terms, term -> new Term(term.type(), shift(term.lexical(), first))),
                targets);
    }

    private static Scan shift(Scan scan, int by) {
        return new Scan(scan.id() + by, scan.table(), scan.rule());
    }

    static Plan shift(Plan plan, int by) {
        return plan instanceof Scan scan
                ? shift(scan, by)
                : Trees.map(plan, input -> shift(input, by), value -> shift(value, by));
    }

    static Expression shift(Expression expression, int by) {
        return Trees.transform(expression, part -> {
            if (part instanceof Exists(Plan plan)) {
                return new Exists(shift(plan, by));
            }
            return part instanceof Variable old ? new Variable(old.owner() + by, old.name(), old.type()) : part;
        });
    }

    public Plan body() {
        return new Join(List.copyOf(scans), conditions);
    }

    /** No rule at all if the condition is provably never true. */
    List<QuadRule> where(Expression condition) {
        List<Expression> all = Expressions.conjuncts(Lists.plus(conditions, condition));
        return all.contains(Expressions.FALSE)
                ? List.of()
                : List.of(new QuadRule(location, scans, all, terms, targets));
    }

    /** This head over the product of both bodies, whose numbers must differ. */
    QuadRule joinedWith(QuadRule other) {
        return new QuadRule(
                location, Lists.concat(scans, other.scans), Lists.concat(conditions, other.conditions), terms, targets);
    }

    QuadRule with(int position, Term term) {
        List<Term> changed = new ArrayList<>(terms);
        changed.set(position, term);
        return new QuadRule(location, scans, conditions, List.copyOf(changed), targets);
    }

    QuadRule withInvalidIris() {
        return new QuadRule(
                location,
                scans,
                conditions.stream().filter(test -> !testsIri(test)).toList(),
                terms,
                targets);
    }

    List<QuadRule> onlyInvalidIris() {
        return withInvalidIris()
                .where(Expressions.not(Expressions.and(
                        conditions.stream().filter(QuadRule::testsIri).toList())));
    }

    private static boolean testsIri(Expression test) {
        return test instanceof Call call && call.operator() == Operator.IS_IRI;
    }
}
