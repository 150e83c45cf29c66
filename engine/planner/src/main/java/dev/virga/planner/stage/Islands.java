package dev.virga.planner.stage;

import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Join;
import dev.virga.planner.plan.Trees;
import dev.virga.planner.unfold.Branch;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Finds the parts of a join that one statement can run. */
final class Islands {
    private Islands() {}

    /** Whether it reads at most one source, needs no function, and uses no row from outside. */
    static boolean isRunnable(Plan plan) {
        return Trees.sources(plan, List.of()).size() < 2
                && Trees.calls(plan).isEmpty()
                && !Filling.isPending(plan)
                && Trees.free(plan).isEmpty();
    }

    /** A runnable input, joined with all that conditions tie to it and that leave it runnable. */
    static Join around(Plan seed, List<Plan> inputs, List<Expression> conditions) {
        Join island = join(List.of(seed), conditions);
        for (int size = 0; size < island.inputs().size(); ) {
            size = island.inputs().size();
            for (Plan input : inputs) {
                Join larger =
                        island.inputs().contains(input) ? island : join(Lists.plus(island.inputs(), input), conditions);
                Set<Variable> known = Trees.visible(island);
                Set<Variable> added = Trees.visible(input);
                if (larger.conditions().stream().anyMatch(test -> Trees.uses(test, known) && Trees.uses(test, added))
                        && isRunnable(larger)) {
                    island = larger;
                }
            }
        }
        return island;
    }

    /** The plan with each island of a join that cannot run whole as a node of its own. */
    static Plan gathered(Plan plan) {
        if (isRunnable(plan)) {
            return plan;
        }
        Plan node = Trees.mapDeep(plan, Islands::gathered);
        if (!(node instanceof Join join)) {
            return node;
        }
        List<Plan> inputs = new ArrayList<>(join.inputs());
        List<Expression> conditions = new ArrayList<>(join.conditions());
        List<Plan> islands = new ArrayList<>();
        for (Plan seed : join.inputs()) {
            if (inputs.contains(seed)
                    && isRunnable(seed)
                    && !Trees.sources(seed, List.of()).isEmpty()) {
                Join island = around(seed, inputs, conditions);
                inputs.removeAll(island.inputs());
                conditions.removeAll(island.conditions());
                islands.add(island);
            }
        }
        return new Join(Lists.concat(islands, inputs), conditions);
    }

    private static Join join(List<Plan> inputs, List<Expression> conditions) {
        Join product = new Join(inputs, List.of());
        Set<Variable> visible = Trees.visible(product);
        List<String> sources = Trees.sources(product, List.of());
        return new Join(
                inputs,
                conditions.stream()
                        .filter(test -> visible.containsAll(Trees.variables(test))
                                && Trees.calls(test).isEmpty()
                                && sources.containsAll(Trees.sources(Branch.UNIT.plan(), List.of(test))))
                        .toList());
    }
}
