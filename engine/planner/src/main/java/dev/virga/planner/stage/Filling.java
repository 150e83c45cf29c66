package dev.virga.planner.stage;

import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Apply;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Expressions;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Group;
import dev.virga.planner.plan.Plan.Join;
import dev.virga.planner.plan.Plan.Scan;
import dev.virga.planner.plan.Select;
import dev.virga.planner.plan.Table;
import dev.virga.planner.plan.Trees;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Fills the tables of functions, by calling each on the distinct arguments of the rows that matter. */
final class Filling extends Pass {
    private final Stages stages;

    private final UnaryOperator<Select> gather;
    private final Map<List<Object>, Table> filled = new HashMap<>();

    /** {@code gather} brings rows of several sources into one. */
    Filling(Stages stages, Narrowing narrowing, UnaryOperator<Select> gather) {
        super(narrowing);
        this.stages = stages;
        this.gather = gather;
    }

    static boolean isPending(Plan plan) {
        return Trees.scans(plan, List.of()).stream()
                .anyMatch(scan -> scan.table().origin() instanceof Table.Pending);
    }

    @Override
    boolean concerns(Plan plan) {
        return isPending(plan);
    }

    @Override
    boolean isStep(Plan plan) {
        return plan instanceof Scan;
    }

    /** A table whose arguments come through another must wait for it. */
    @Override
    int size(Site step) {
        Site arguments = arguments(step);
        return isPending(arguments.node())
                ? Integer.MAX_VALUE
                : narrowing.size(narrowing.focused(arguments)).orElse(LARGE);
    }

    @Override
    Plan take(Site step) {
        Apply call = call(step);
        Site arguments = narrowing.focused(arguments(step));
        Optional<List<String>> iris = narrowing.forms(call, arguments);
        List<Variable> columns = Select.of(arguments.node(), call.keys()).columns();
        Plan rows = new Join(List.of(narrowing.rows(arguments)), Lists.map(call.keys(), Expressions::notNull));
        Select distinct = new Select(new Group(rows, Lists.zip(columns, call.keys()), Map.of()), columns);
        Predicate<String> wanted =
                iris.<Predicate<String>>map(few -> Set.copyOf(few)::contains).orElse(iri -> true);
        Table table = filled.computeIfAbsent(
                List.of(call, distinct, iris),
                unseen -> stages.tabulate(call.function(), gather.apply(distinct), wanted));
        return new Scan(((Scan) step.node()).id(), table, null);
    }

    private Apply call(Site step) {
        Apply call = ((Table.Pending) ((Scan) step.node()).table().origin()).call();
        return new Apply(call.function(), Lists.map(call.arguments(), argument -> Staging.made(argument, stages)));
    }

    /** The rows that have the arguments, with what is asked of the table asked of the call. */
    private Site arguments(Site step) {
        Apply call = call(step);
        Map<Variable, Expression> cells = Lists.zip(((Scan) step.node()).variables(), Lists.plus(call.keys(), call));
        List<Plan> givers = step.others().stream()
                .filter(other -> Trees.uses(call, Trees.visible(other)))
                .toList();
        return new Site(
                new Join(givers, List.of()),
                step.others().stream().filter(other -> !givers.contains(other)).toList(),
                Lists.map(
                        step.conditions(),
                        test -> Trees.substitute(test, variable -> cells.getOrDefault(variable, variable))),
                Set.of());
    }
}
