package dev.virga.planner.optimise;

import static dev.virga.planner.plan.Expressions.and;
import static dev.virga.planner.plan.Expressions.conjuncts;
import static dev.virga.planner.plan.Expressions.when;

import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Extend;
import dev.virga.planner.plan.Plan.Join;
import dev.virga.planner.plan.Plan.LeftJoin;
import dev.virga.planner.plan.Plan.Scan;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Turns an OPTIONAL on the same row into nullable columns of that row.
 *
 * <p>Sound because a key allows at most one match, and it is a row that the left side has. Its conditions then decide
 * whether the columns are NULL, and never remove the row.
 */
final class OptionalToColumn implements Rewrite {
    @Override
    public Optional<Plan> apply(Plan plan) {
        if (!(plan instanceof LeftJoin(Plan left, Plan right, List<Expression> on))) {
            return Optional.empty();
        }
        Extend computed = right instanceof Extend extend ? extend : new Extend(right, Map.of());
        Join body = Join.of(computed.input());
        if (body.inputs().size() != 1 || !(body.inputs().getFirst() instanceof Scan optional)) {
            return Optional.empty();
        }
        List<Expression> conditions = conjuncts(Lists.concat(body.conditions(), Lists.map(on, computed::inline)));
        Facts required = Facts.of(left);
        Facts matched = Facts.of(List.of(left), conditions);
        return required.scans().stream()
                .filter(scan -> matched.isSameRow(scan, optional))
                .findFirst()
                .map(scan -> {
                    Expression matches = and(conjuncts(scan.insteadOf(optional, and(conditions))).stream()
                            .filter(test -> !required.implies(test))
                            .toList());
                    Map<Variable, Expression> columns =
                            Lists.zip(optional.variables(), List.copyOf(optional.variables()));
                    columns.putAll(computed.definitions());
                    return new Extend(
                            left, Lists.mapValues(columns, value -> when(matches, scan.insteadOf(optional, value))));
                });
    }
}
