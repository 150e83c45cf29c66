package dev.virga.planner.optimise;

import static dev.virga.planner.plan.Expressions.and;

import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Exists;
import dev.virga.planner.plan.Expressions;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Join;
import dev.virga.planner.plan.Plan.Scan;
import dev.virga.planner.plan.Trees;
import java.util.List;
import java.util.Optional;

/**
 * Drops an EXISTS over one table when a row that the join already has is a witness. After {@link ScanToExists}, this is
 * what removes a self-join that has no key.
 *
 * <p>Sound because the conditions, read for that row, follow from the rest of the join, apart from NOT NULL tests that the
 * EXISTS itself demands. Those are kept.
 */
final class DropImpliedExists implements Rewrite {
    @Override
    public Optional<Plan> apply(Plan plan) {
        if (!(plan instanceof Join join)) {
            return Optional.empty();
        }
        for (Exists exists : Lists.only(join.conditions(), Exists.class)) {
            Join inner = Join.of(exists.plan());
            if (inner.inputs().size() != 1 || !(inner.inputs().getFirst() instanceof Scan sought)) {
                continue;
            }
            Facts demanded = Facts.of(inner);
            List<Expression> nullTests = Trees.variables(exists).stream()
                    .filter(demanded::isPresent)
                    .map(Expressions::notNull)
                    .toList();
            Join without = new Join(join.inputs(), Lists.concat(Lists.without(join.conditions(), exists), nullTests));
            Facts facts = Facts.of(without);
            if (facts.scans().stream()
                    .anyMatch(witness -> witness.table().equals(sought.table())
                            && facts.implies(witness.insteadOf(sought, and(inner.conditions()))))) {
                return Optional.of(without);
            }
        }
        return Optional.empty();
    }
}
