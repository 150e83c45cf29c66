package dev.virga.planner.optimise;

import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Extend;
import dev.virga.planner.plan.Plan.Group;
import java.util.Optional;

/** Drops a DISTINCT whose values are a key of its input. Sound because there are then no duplicates to remove. */
final class DropDistinct implements Rewrite {
    @Override
    public Optional<Plan> apply(Plan plan) {
        return plan instanceof Group group
                        && group.isDistinct()
                        && Facts.of(group.input()).isKey(group.keys().values())
                ? Optional.of(new Extend(group.input(), group.keys()))
                : Optional.empty();
    }
}
