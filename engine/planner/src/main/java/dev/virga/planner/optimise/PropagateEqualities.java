package dev.virga.planner.optimise;

import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Call;
import dev.virga.planner.plan.Expression.Constant;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Operator;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Join;
import dev.virga.planner.plan.Trees;
import dev.virga.planner.plan.ValueType;
import java.util.List;
import java.util.Optional;

/**
 * Puts a column's constant into the join's other conditions, which may fold them, or carry it on to the next table.
 *
 * <p>Sound because the equality is a top-level condition, so the column is not NULL in any row that is kept, and because
 * it is used only for types whose equal values are one and the same. A double's constant may be spelt another way.
 */
final class PropagateEqualities implements Rewrite {
    @Override
    public Optional<Plan> apply(Plan plan) {
        if (!(plan instanceof Join(List<Plan> inputs, List<Expression> conditions))) {
            return Optional.empty();
        }
        for (Expression condition : conditions) {
            if (condition instanceof Call(Operator operator, List<Expression> sides)
                    && operator == Operator.EQUAL
                    && sides.getFirst() instanceof Variable column
                    && sides.getLast() instanceof Constant constant
                    && column.type() == constant.type()
                    && column.type().isExact()
                    && column.type() != ValueType.DOUBLE
                    && Lists.without(conditions, condition).stream()
                            .anyMatch(other -> Trees.variables(other).contains(column))) {
                return Optional.of(new Join(
                        inputs,
                        Lists.map(
                                conditions,
                                other -> other.equals(condition)
                                        ? other
                                        : Trees.substitute(
                                                other, variable -> variable.equals(column) ? constant : variable))));
            }
        }
        return Optional.empty();
    }
}
