package dev.virga.planner.unfold;

import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Trees;
import java.util.List;

/** Numbers the plan nodes of one query, so that their variables differ. */
public final class Numbers {
    private int next = 1;

    /** Numbers that no node of a plan has. */
    public static Numbers above(Plan plan) {
        Numbers numbers = new Numbers();
        Trees.walk(plan, node -> Trees.defined(node).forEach(variable -> numbers.pass(variable.owner())), value -> {});
        Trees.scans(plan, List.of()).forEach(scan -> numbers.pass(scan.id()));
        return numbers;
    }

    private void pass(int taken) {
        next = Math.max(next, taken + 1);
    }

    public int next() {
        return reserve(1);
    }

    /** The first of {@code count} fresh numbers. */
    int reserve(int count) {
        next += count;
        return next - count;
    }
}
