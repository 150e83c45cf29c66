package dev.virga.planner.compile;

import dev.virga.error.Location;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Call;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Operator;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Join;
import dev.virga.planner.plan.Plan.Scan;
import dev.virga.planner.plan.Trees;
import dev.virga.planner.term.Term;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * One quad of a rule's head with the part of the body that it needs. Its scans are numbered from zero.
 *
 * @param terms subject, predicate, object and graph
 */
public record QuadRule(Location location, List<Scan> scans, List<Expression> conditions, List<Term> terms) {
    /** A copy whose scans are numbered from {@code first}. */
    public QuadRule renumbered(int first) {
        UnaryOperator<Expression> shift = expression ->
                Trees.substitute(expression, old -> new Variable(old.owner() + first, old.name(), old.type()));
        return new QuadRule(
                location,
                Lists.map(scans, scan -> new Scan(scan.id() + first, scan.table(), location)),
                Lists.map(conditions, shift),
                Lists.map(terms, term -> new Term(term.type(), shift.apply(term.lexical()))));
    }

    public Plan body() {
        return new Join(List.copyOf(scans), conditions);
    }

    public QuadRule withInvalidIris() {
        return new QuadRule(
                location,
                scans,
                conditions.stream()
                        .filter(test -> !(test instanceof Call call && call.operator() == Operator.IS_IRI))
                        .toList(),
                terms);
    }
}
