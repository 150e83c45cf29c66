package dev.virga.planner.optimise;

import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Join;
import dev.virga.planner.plan.Plan.LeftJoin;
import dev.virga.planner.plan.Trees;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Does a join before an OPTIONAL rather than after it, so that the required patterns meet in one join.
 *
 * <p>Sound for the conditions that do not use the optional side; those that do stay above.
 */
final class LiftOptional implements Rewrite {
    @Override
    public Optional<Plan> apply(Plan plan) {
        if (!(plan instanceof Join join)) {
            return Optional.empty();
        }
        return Lists.only(join.inputs(), LeftJoin.class).stream()
                .flatMap(optional -> lift(join, optional).stream())
                .findFirst();
    }

    private static Optional<Plan> lift(Join join, LeftJoin optional) {
        Set<Variable> optionalVariables = Trees.visible(optional.right());
        Map<Boolean, List<Expression>> above = join.conditions().stream()
                .collect(Collectors.partitioningBy(condition -> Trees.uses(condition, optionalVariables)));
        List<Expression> below = above.getOrDefault(false, List.of());
        if (join.inputs().size() == 1 && below.isEmpty()) {
            return Optional.empty();
        }
        Plan required =
                new Join(Lists.map(join.inputs(), input -> input.equals(optional) ? optional.left() : input), below);
        return Optional.of(new Join(
                List.of(new LeftJoin(required, optional.right(), optional.conditions())),
                above.getOrDefault(true, List.of())));
    }
}
