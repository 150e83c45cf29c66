package dev.virga.planner.optimise;

import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Extend;
import dev.virga.planner.plan.Plan.Group;
import dev.virga.planner.plan.Plan.LeftJoin;
import dev.virga.planner.plan.Plan.Union;
import dev.virga.planner.plan.Trees;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Moves computed variables up, putting their definitions into whatever uses them, so that conditions are on columns.
 *
 * <p>Sound because expressions are pure. A definition never leaves the right side of an OPTIONAL: where there is no match
 * it must be NULL, and a constant would not be.
 */
final class LiftDefinitions implements Rewrite {
    @Override
    public Optional<Plan> apply(Plan plan) {
        List<Plan> inputs = plan instanceof LeftJoin join ? List.of(join.left()) : Trees.inputs(plan);
        if (plan instanceof Union union) {
            return inputs.stream().anyMatch(Extend.class::isInstance)
                    ? Optional.of(new Union(union.variables(), Lists.map(union.arms(), LiftDefinitions::inline)))
                    : Optional.empty();
        }
        return Lists.only(inputs, Extend.class).stream().findFirst().map(extend -> lift(plan, extend));
    }

    private static Plan lift(Plan parent, Extend extend) {
        Plan inlined = Trees.map(parent, input -> input.equals(extend) ? extend.input() : input, extend::inline);
        if (inlined instanceof Extend outer) {
            Map<Variable, Expression> both = new LinkedHashMap<>(extend.definitions());
            both.putAll(outer.definitions());
            return new Extend(outer.input(), both);
        }
        return inlined instanceof Group ? inlined : new Extend(inlined, extend.definitions());
    }

    private static Union.Arm inline(Union.Arm arm) {
        return arm.input() instanceof Extend extend
                ? new Union.Arm(extend.input(), Lists.map(arm.values(), extend::inline))
                : arm;
    }
}
