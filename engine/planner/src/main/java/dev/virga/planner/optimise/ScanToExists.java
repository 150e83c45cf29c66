package dev.virga.planner.optimise;

import static dev.virga.planner.plan.Expressions.and;

import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Exists;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Group;
import dev.virga.planner.plan.Plan.Join;
import dev.virga.planner.plan.Plan.Scan;
import dev.virga.planner.plan.Plan.Union;
import dev.virga.planner.plan.Trees;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Under DISTINCT, turns a scan that gives only its join columns into an EXISTS, so that it cannot multiply rows.
 *
 * <p>Sound because duplicates do not count here, and each value that the scan gives is known to equal one from elsewhere.
 * It is done only for a scan that is tied to one other input, since the others would otherwise be left a product.
 */
final class ScanToExists implements Rewrite {
    @Override
    public Optional<Plan> apply(Plan plan) {
        if (!(plan instanceof Group group && group.isDistinct())) {
            return Optional.empty();
        }
        if (group.input() instanceof Union(List<Variable> variables, List<Union.Arm> arms)) {
            List<Union.Arm> reduced = Lists.map(arms, arm -> reduce(arm).orElse(arm));
            return reduced.equals(arms)
                    ? Optional.empty()
                    : Optional.of(new Group(new Union(variables, reduced), group.keys(), Map.of()));
        }
        return reduce(new Union.Arm(group.input(), List.copyOf(group.keys().values())))
                .map(arm -> new Group(
                        arm.input(), Lists.zip(List.copyOf(group.keys().keySet()), arm.values()), Map.of()));
    }

    private static Optional<Union.Arm> reduce(Union.Arm arm) {
        if (!(arm.input() instanceof Join join) || join.inputs().size() < 2) {
            return Optional.empty();
        }
        Facts facts = Facts.of(join);
        for (Scan scan : Lists.only(join.inputs(), Scan.class).reversed()) {
            List<Variable> columns = scan.variables();
            List<Plan> others = Lists.without(join.inputs(), scan);
            List<Expression> values =
                    Lists.map(arm.values(), value -> Trees.transform(value, part -> elsewhere(part, columns, facts)));
            List<Expression> its = join.conditions().stream()
                    .filter(condition -> Trees.uses(condition, columns))
                    .toList();
            long neighbours = others.stream()
                    .filter(other -> Trees.uses(and(its), Trees.visible(other)))
                    .count();
            // A function's table is joined where all of its arguments are.
            boolean splitsCall = Trees.calls(and(its)).stream()
                    .anyMatch(call -> Trees.uses(call, columns) && !columns.containsAll(Trees.variables(call)));
            if (neighbours <= 1 && !splitsCall && values.stream().noneMatch(value -> Trees.uses(value, columns))) {
                List<Expression> rest = join.conditions().stream()
                        .filter(condition -> !its.contains(condition))
                        .toList();
                return Optional.of(new Union.Arm(
                        new Join(others, Lists.plus(rest, new Exists(new Join(List.of(scan), its)))), values));
            }
        }
        return Optional.empty();
    }

    /** An equal column from outside the scan, if there is one. */
    private static Expression elsewhere(Expression value, List<Variable> columns, Facts facts) {
        if (!(value instanceof Variable column && columns.contains(column))) {
            return value;
        }
        return facts.equalTo(column).stream()
                .filter(other -> other instanceof Variable variable && !columns.contains(variable))
                .findFirst()
                .orElse(value);
    }
}
