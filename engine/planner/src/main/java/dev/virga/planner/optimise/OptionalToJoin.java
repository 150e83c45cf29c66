package dev.virga.planner.optimise;

import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Join;
import dev.virga.planner.plan.Plan.LeftJoin;
import dev.virga.planner.plan.Trees;
import java.util.List;
import java.util.Optional;

/**
 * Makes an inner join of an outer one whose right side the enclosing join needs.
 *
 * <p>Sound because a row with no match has only NULLs there, and fails the condition that needs one of them.
 */
final class OptionalToJoin implements Rewrite {
    @Override
    public Optional<Plan> apply(Plan plan) {
        if (!(plan instanceof Join(List<Plan> inputs, List<Expression> conditions))) {
            return Optional.empty();
        }
        Facts needed = Facts.of(List.of(), conditions);
        List<Plan> inner = Lists.map(
                inputs,
                input -> input instanceof LeftJoin(Plan left, Plan right, List<Expression> on)
                                && Trees.visible(right).stream().anyMatch(needed::isPresent)
                        ? new Join(List.of(left, right), on)
                        : input);
        return inner.equals(inputs) ? Optional.empty() : Optional.of(new Join(inner, conditions));
    }
}
