package dev.virga.planner.optimise;

import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Exists;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Group;
import dev.virga.planner.plan.Plan.Join;
import dev.virga.planner.plan.Trees;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Moves an EXISTS from below a DISTINCT to above it, where the rest of the query may make it needless.
 *
 * <p>Sound when it uses only columns that the DISTINCT keeps, so that it treats all duplicates alike.
 */
final class LiftExists implements Rewrite {
    @Override
    public Optional<Plan> apply(Plan plan) {
        if (!(plan instanceof Group group && group.isDistinct() && group.input() instanceof Join join)) {
            return Optional.empty();
        }
        Map<Expression, Expression> kept = Lists.zip(
                List.copyOf(group.keys().values()), List.copyOf(group.keys().keySet()));
        return Lists.only(join.conditions(), Exists.class).stream()
                .filter(exists -> kept.keySet().containsAll(Trees.variables(exists)))
                .findFirst()
                .map(exists -> new Join(
                        List.of(new Group(
                                new Join(join.inputs(), Lists.without(join.conditions(), exists)),
                                group.keys(),
                                Map.of())),
                        List.of(Trees.substitute(exists, variable -> kept.getOrDefault(variable, variable)))));
    }
}
