package dev.virga.planner.stage;

import static dev.virga.planner.plan.Expressions.and;

import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Join;
import dev.virga.planner.plan.Trees;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Finds the parts of a join that one statement can run. It remembers the plans that it has looked at. */
final class Islands {

    /** What one walk over a plan tells. */
    private record Summary(Set<Variable> visible, Set<String> sources, boolean selfContained) {
        static Summary of(Plan plan) {
            return new Summary(
                    Trees.visible(plan),
                    Set.copyOf(Trees.sources(plan, List.of())),
                    isComplete(plan) && Trees.free(plan).isEmpty());
        }

        boolean isRunnable() {
            return selfContained && sources.size() < 2;
        }
    }

    private record Test(Expression condition, Set<Variable> variables, List<String> sources) {}

    private final IdentityHashMap<Plan, Summary> summaries = new IdentityHashMap<>();

    /** Whether it reads at most one source, needs no function, and uses no row from outside. */
    boolean isRunnable(Plan plan) {
        return summary(plan).isRunnable();
    }

    Set<Variable> visible(Plan plan) {
        return summary(plan).visible();
    }

    private Summary summary(Plan plan) {
        return summaries.computeIfAbsent(plan, Summary::of);
    }

    private static boolean isComplete(Plan plan) {
        return Trees.calls(plan).isEmpty() && !Filling.isPending(plan);
    }

    /** A runnable input, joined with all that conditions tie to it and that leave it runnable. */
    Join around(Plan seed, List<Plan> inputs, List<Expression> conditions) {
        List<Test> tests = conditions.stream()
                .map(test -> new Join(List.of(), List.of(test)))
                .filter(Islands::isComplete)
                .map(filter -> new Test(and(filter.conditions()), Trees.free(filter), Trees.sources(filter, List.of())))
                .toList();
        List<Plan> island = new ArrayList<>(List.of(seed));
        for (int size = 0; size < island.size(); ) {
            size = island.size();
            for (Plan input : inputs) {
                if (isRunnable(input) && !island.contains(input) && isTied(island, input, tests)) {
                    island.add(input);
                }
            }
        }
        return new Join(List.copyOf(island), Lists.map(within(island, tests), Test::condition));
    }

    private boolean isTied(List<Plan> island, Plan input, List<Test> tests) {
        List<Plan> larger = Lists.plus(island, input);
        return all(larger, Summary::sources).size() < 2
                && within(larger, tests).stream()
                        .anyMatch(test -> !Collections.disjoint(test.variables(), visible(input))
                                && !visible(input).containsAll(test.variables()));
    }

    private List<Test> within(List<Plan> island, List<Test> tests) {
        Set<Variable> visible = all(island, Summary::visible);
        Set<String> sources = all(island, Summary::sources);
        return tests.stream()
                .filter(test -> visible.containsAll(test.variables()) && sources.containsAll(test.sources()))
                .toList();
    }

    private <T> Set<T> all(List<Plan> plans, Function<Summary, Set<T>> part) {
        return plans.stream()
                .flatMap(plan -> part.apply(summary(plan)).stream())
                .collect(Collectors.toSet());
    }

    /** The plan with each island of a join that cannot run whole as a node of its own. */
    Plan gathered(Plan plan) {
        if (isRunnable(plan)) {
            return plan;
        }
        Plan node = Trees.mapDeep(plan, this::gathered);
        if (!(node instanceof Join join)) {
            return node;
        }
        List<Plan> inputs = new ArrayList<>(join.inputs());
        List<Expression> conditions = new ArrayList<>(join.conditions());
        List<Plan> islands = new ArrayList<>();
        for (Plan seed : join.inputs()) {
            if (inputs.contains(seed)
                    && isRunnable(seed)
                    && !summary(seed).sources().isEmpty()) {
                Join island = around(seed, inputs, conditions);
                inputs.removeAll(island.inputs());
                conditions.removeAll(island.conditions());
                islands.add(island);
            }
        }
        return new Join(Lists.concat(islands, inputs), conditions);
    }
}
