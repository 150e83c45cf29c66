package dev.virga.planner.optimise;

import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Join;
import java.util.List;
import java.util.Optional;

/** Makes one join of nested joins and filters. Sound because inner joins are associative. */
final class FlattenJoins implements Rewrite {
    @Override
    public Optional<Plan> apply(Plan plan) {
        if (!(plan instanceof Join(List<Plan> inputs, List<Expression> conditions))) {
            return Optional.empty();
        }
        if (inputs.stream().anyMatch(Join.class::isInstance)) {
            List<Join> parts = Lists.map(inputs, Join::of);
            return Optional.of(new Join(
                    Lists.flatMap(parts, Join::inputs),
                    Lists.concat(Lists.flatMap(parts, Join::conditions), conditions)));
        }
        return inputs.size() == 1 && conditions.isEmpty() ? Optional.of(inputs.getFirst()) : Optional.empty();
    }
}
