package dev.virga.runtime.dialect;

import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Call;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Operator;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Group;
import dev.virga.planner.plan.Plan.Join;
import dev.virga.planner.plan.Plan.LeftJoin;
import dev.virga.planner.plan.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Spots the plans that PostgreSQL misjudges. It takes the equalities of a join on several columns for independent, expects
 * one row, and nests a loop over the next input. If that is a grouped subquery, which has no index, it is computed again for
 * every row: minutes, where a hash join takes milliseconds.
 */
final class Estimates {
    private Estimates() {}

    static boolean needsHashJoins(Plan plan) {
        List<Plan> nodes = new ArrayList<>();
        Trees.walk(plan, nodes::add, value -> {});
        return nodes.stream().anyMatch(Estimates::joinsGroupOnSeveralColumns);
    }

    private static boolean joinsGroupOnSeveralColumns(Plan node) {
        if (!(node instanceof Join || node instanceof LeftJoin)) {
            return false;
        }
        List<Expression> equalities = Trees.expressions(node).stream()
                .filter(test -> test instanceof Call call && call.operator() == Operator.EQUAL)
                .toList();
        List<Set<Variable>> inputs = Lists.map(Trees.inputs(node), Trees::visible);
        List<List<Set<Variable>>> links = equalities.stream()
                .map(equality -> inputs.stream()
                        .filter(input -> Trees.uses(equality, input))
                        .toList())
                .filter(linked -> linked.size() > 1)
                .toList();
        return links.stream().distinct().count() < links.size()
                && Trees.inputs(node).stream().anyMatch(Estimates::hasGroup);
    }

    private static boolean hasGroup(Plan plan) {
        return plan instanceof Group || Trees.inputs(plan).stream().anyMatch(Estimates::hasGroup);
    }
}
