package dev.virga.planner.optimise;

import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Call;
import dev.virga.planner.plan.Operator;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Join;
import java.util.List;
import java.util.Optional;

/** Drops the NOT NULL tests that the schema or the join's other conditions already make true. */
final class DropProvenConditions implements Rewrite {
    @Override
    public Optional<Plan> apply(Plan plan) {
        if (!(plan instanceof Join(List<Plan> inputs, List<Expression> conditions))) {
            return Optional.empty();
        }
        Facts others = Facts.of(
                inputs,
                conditions.stream().filter(condition -> !isNullTest(condition)).toList());
        List<Expression> needed = conditions.stream()
                .filter(condition -> !isNullTest(condition) || !others.implies(condition))
                .toList();
        return needed.size() < conditions.size() ? Optional.of(new Join(inputs, needed)) : Optional.empty();
    }

    private static boolean isNullTest(Expression condition) {
        return condition instanceof Call call && call.operator() == Operator.NOT_NULL;
    }
}
