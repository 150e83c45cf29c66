package dev.virga.planner.optimise;

import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Extend;
import dev.virga.planner.plan.Plan.Union;
import dev.virga.planner.plan.Trees;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Drops the definitions and union columns that nothing reads. It needs the whole plan, so it is a pass rather than a
 * rewrite. Sound because neither affects which rows there are; the keys of a group do, and stay.
 */
final class DropUnusedColumns {
    private DropUnusedColumns() {}

    static Plan from(Plan plan, Collection<Variable> outputs) {
        Set<Variable> used = Trees.used(plan);
        used.addAll(outputs);
        Plan pruned = prune(plan, used);
        return pruned.equals(plan) ? plan : from(pruned, outputs);
    }

    private static Plan prune(Plan plan, Set<Variable> used) {
        Plan node = Trees.mapDeep(plan, input -> prune(input, used));
        if (node instanceof Extend(Plan input, Map<Variable, Expression> definitions)) {
            Map<Variable, Expression> kept = new LinkedHashMap<>(definitions);
            kept.keySet().retainAll(used);
            return kept.isEmpty() ? input : new Extend(input, kept);
        }
        if (node instanceof Union(List<Variable> variables, List<Union.Arm> arms)) {
            List<Integer> kept = IntStream.range(0, variables.size())
                    .filter(i -> used.contains(variables.get(i)))
                    .boxed()
                    .toList();
            return new Union(
                    Lists.map(kept, variables::get),
                    Lists.map(arms, arm -> new Union.Arm(arm.input(), Lists.map(kept, arm.values()::get))));
        }
        return node;
    }
}
