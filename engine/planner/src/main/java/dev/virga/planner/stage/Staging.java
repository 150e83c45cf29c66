package dev.virga.planner.stage;

import static java.util.Objects.requireNonNull;

import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Apply;
import dev.virga.planner.plan.Expression.Constant;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Expressions;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Extend;
import dev.virga.planner.plan.Plan.Join;
import dev.virga.planner.plan.Plan.Scan;
import dev.virga.planner.plan.Plan.Slice;
import dev.virga.planner.plan.Select;
import dev.virga.planner.plan.Table;
import dev.virga.planner.plan.Trees;
import dev.virga.planner.plan.ValueType;
import dev.virga.planner.unfold.Branch;
import dev.virga.planner.unfold.Numbers;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Does the work that must come before a plan's one statement, a step at a time. Steps over few rows go first, since their keys
 * narrow the others.
 */
public final class Staging {
    private static final int SMALL_ENOUGH = 200;

    private final Stages stages;
    private final Numbers numbers;
    private final Narrowing narrowing;

    private Staging(Stages stages, Numbers numbers) {
        this.stages = stages;
        this.numbers = numbers;
        this.narrowing = new Narrowing(stages, numbers);
    }

    public static boolean isNeeded(Select select) {
        return !Islands.isRunnable(select.plan());
    }

    /** The same rows, from a plan that reads one source and calls no function. */
    public static Select run(Select select, Stages stages) {
        return new Staging(stages, Numbers.above(select.plan())).run(select);
    }

    private Select run(Select select) {
        Plan plan = select.plan();
        while (!Trees.calls(plan).isEmpty()) {
            plan = withoutOneCall(plan);
        }
        if (!Islands.isRunnable(plan)) {
            plan = Islands.gathered(plan);
            for (List<Site> parts = parts(plan); !parts.isEmpty(); parts = parts(plan)) {
                plan = copied(smallFirst(parts, part -> part), select.columns());
            }
        }
        return new Select(plan, select.columns());
    }

    private Plan withoutOneCall(Plan plan) {
        for (Apply call : Trees.calls(plan)) {
            if (Trees.variables(call).isEmpty()) {
                List<String> arguments =
                        Lists.map(call.arguments(), argument -> requireNonNull(Expressions.constantText(argument)));
                return Trees.replace(
                        plan,
                        call,
                        new Constant(
                                ValueType.TEXT,
                                stages.forward(call.function(), arguments).orElse(null)));
            }
        }
        Tabulation step = smallFirst(Tabulation.ready(plan), Tabulation::site);
        Predicate<String> wanted = narrowing
                .forms(step.call(), step.site())
                .<Predicate<String>>map(iris -> Set.copyOf(iris)::contains)
                .orElse(iri -> true);
        Select arguments = run(step.arguments(rows(step.site())));
        return step.joinedWith(stages.tabulate(step.call().function(), arguments, wanted), numbers);
    }

    /** The largest nodes that one database can run. Those at the top stay, since a copy would lose their order. */
    private static List<Site> parts(Plan plan) {
        return partsBelow(Site.root(plan), true);
    }

    private static List<Site> partsBelow(Site site, boolean top) {
        List<String> sources = Trees.sources(site.node(), List.of());
        if (sources.stream().allMatch(Table.MEDIATOR::equals)) {
            return List.of();
        }
        boolean ordered = top && (site.node() instanceof Extend || site.node() instanceof Slice);
        return !ordered && Islands.isRunnable(site.node())
                ? List.of(site)
                : Lists.flatMap(site.below(), below -> partsBelow(below, ordered));
    }

    private Plan copied(Site part, List<Variable> outputs) {
        Set<Variable> used = Trees.used(part.replace().apply(Branch.UNIT.plan()));
        used.addAll(outputs);
        List<Variable> columns =
                Trees.visible(part.node()).stream().filter(used::contains).toList();
        Select select = Select.of(rows(part), Lists.map(columns, Expressions::exact));
        Scan copy = new Scan(numbers.next(), stages.copy(select, Table.columnsFor(columns)), null);
        return part.replace().apply(new Extend(copy, Lists.zip(columns, List.copyOf(copy.variables()))));
    }

    /** A step with no neighbour cannot be narrowed, so it need not wait, and its size need not be asked. */
    private <T> T smallFirst(List<T> steps, Function<T, Site> site) {
        T smallest = steps.getFirst();
        int least = Integer.MAX_VALUE;
        for (T step : steps) {
            Site place = site.apply(step);
            int size = steps.size() == 1 || place.others().isEmpty()
                    ? 0
                    : narrowing.size(rows(place)).orElse(Integer.MAX_VALUE);
            if (size <= SMALL_ENOUGH) {
                return step;
            }
            if (size < least) {
                least = size;
                smallest = step;
            }
        }
        return smallest;
    }

    /** Inside an EXISTS, the conditions on the outer row are left out. */
    private Plan rows(Site site) {
        return uncorrelated(narrowing.rows(site), Trees.free(site.node()));
    }

    private static Plan uncorrelated(Plan plan, Set<Variable> outer) {
        if (outer.isEmpty()) {
            return plan;
        }
        Plan node = Trees.map(plan, input -> uncorrelated(input, outer), value -> value);
        return node instanceof Join(List<Plan> inputs, List<Expression> conditions)
                ? new Join(
                        inputs,
                        conditions.stream()
                                .filter(test -> !Trees.uses(test, outer))
                                .toList())
                : node;
    }
}
