package dev.virga.planner.optimise;

import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Extend;
import dev.virga.planner.plan.Plan.Join;
import dev.virga.planner.plan.Plan.Scan;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Makes one scan of two that are joined on a whole key of their table.
 *
 * <p>Sound because the two are then on one row. The key may be nullable: its equality turns into a NOT NULL test.
 */
final class MergeScans implements Rewrite {
    @Override
    public Optional<Plan> apply(Plan plan) {
        if (!(plan instanceof Join join) || join.inputs().size() < 2) {
            return Optional.empty();
        }
        Facts facts = Facts.of(join);
        List<Scan> scans = Lists.only(join.inputs(), Scan.class);
        for (int i = 0; i < scans.size(); i++) {
            Scan kept = scans.get(i);
            for (Scan merged : scans.subList(i + 1, scans.size())) {
                if (facts.isSameRow(kept, merged)) {
                    Map<Variable, Expression> aliases = Lists.zip(merged.variables(), List.copyOf(kept.variables()));
                    List<Expression> conditions =
                            Lists.map(join.conditions(), condition -> kept.insteadOf(merged, condition));
                    return Optional.of(new Extend(new Join(Lists.without(join.inputs(), merged), conditions), aliases));
                }
            }
        }
        return Optional.empty();
    }
}
