package dev.virga.planner.stage;

import dev.virga.model.UriFunction;
import dev.virga.planner.optimise.Optimiser;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Apply;
import dev.virga.planner.plan.Expression.Constant;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Expressions;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Extend;
import dev.virga.planner.plan.Plan.Join;
import dev.virga.planner.plan.Plan.LeftJoin;
import dev.virga.planner.plan.Plan.Scan;
import dev.virga.planner.plan.Plan.Union;
import dev.virga.planner.plan.Select;
import dev.virga.planner.plan.Table;
import dev.virga.planner.plan.Trees;
import dev.virga.planner.plan.ValueType;
import dev.virga.planner.unfold.Numbers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Makes each call into a join with a table of arguments and IRIs, at the lowest node that has its arguments. The table is
 * filled when the query runs, unless the function is a small table already.
 *
 * <p>Sound because the arguments are a key of that table, and the join is an outer one: each row stays, with the IRI or NULL.
 */
public final class Tabulation {
    /** A table function with no more entries than this is sent whole, which saves asking for its arguments. */
    private static final int MOST_ENTRIES_SENT = 500;

    private final Numbers numbers;
    private final Map<Apply, Scan> scans = new HashMap<>();

    private Tabulation(Numbers numbers) {
        this.numbers = numbers;
    }

    /** Only the calls on constants are left. */
    public static Select of(Select select) {
        return Trees.calls(select.plan()).isEmpty()
                ? select
                : new Select(
                        Optimiser.tidy(new Tabulation(Numbers.above(select.plan())).lower(select.plan())),
                        select.columns());
    }

    /** Whether a plan has a function called before its SQL, unless the call can be deferred. */
    public static boolean callsFunction(Plan plan) {
        return Trees.calls(plan).stream().anyMatch(call -> !isSmallTable(call.function()));
    }

    private static boolean isSmallTable(UriFunction function) {
        return function instanceof UriFunction.Table table && table.entries().size() <= MOST_ENTRIES_SENT;
    }

    /** A function's table: the arguments, and then the IRI. */
    public static Table table(UriFunction function, List<? extends Expression> arguments, Table.Origin origin) {
        return new Table(
                function.name() + "()",
                origin,
                Lists.plus(Table.columnsFor(arguments), new Table.Column("iri", ValueType.TEXT, "", false)),
                List.of());
    }

    private Plan lower(Plan plan) {
        if (plan instanceof Union(List<Variable> variables, List<Union.Arm> arms)) {
            return new Union(variables, Lists.map(arms, this::lower));
        }
        Plan node = plan;
        for (Optional<Apply> call = next(node); call.isPresent(); call = next(node)) {
            node = provide(node, call.get());
        }
        return Trees.mapDeep(node, this::lower);
    }

    /** A call that a node has the arguments for. An inner one goes first, so that the outer one reads its table. */
    private static Optional<Apply> next(Plan node) {
        Set<Variable> row = Trees.visible(new Join(Trees.inputs(node), List.of()));
        Predicate<Apply> readsRow = call -> !Trees.variables(call).isEmpty();
        return Lists.flatMap(Trees.expressions(node), Trees::calls).stream()
                .filter(readsRow.and(call -> row.containsAll(Trees.variables(call))))
                .filter(call ->
                        Lists.flatMap(call.arguments(), Trees::calls).stream().noneMatch(readsRow))
                .findFirst();
    }

    /** Arms may share a node, so each has its own calls. */
    private Union.Arm lower(Union.Arm arm) {
        Select values = Select.of(arm.input(), arm.values());
        Plan lowered = lower(values.plan());
        return lowered instanceof Extend extend && !arm.values().isEmpty()
                ? new Union.Arm(extend.input(), Lists.map(values.columns(), extend::inline))
                : new Union.Arm(lowered, List.of());
    }

    private Plan provide(Plan node, Apply call) {
        Scan scan = scans.computeIfAbsent(
                call, unseen -> new Scan(numbers.next(), table(call.function(), call.keys(), origin(call)), null));
        UnaryOperator<Expression> read =
                value -> Trees.replace(value, call, scan.variables().getLast());
        UnaryOperator<Plan> join =
                rows -> new LeftJoin(rows, scan, Expressions.pairwise(call.keys(), scan.variables()));
        // A call goes above the join with another's table, since it may have a result where that one has none.
        Predicate<Plan> hasArguments = input -> !(input instanceof Scan table && scans.containsValue(table))
                && Trees.visible(input).containsAll(Trees.variables(call));
        if (Trees.inputs(node).stream().anyMatch(hasArguments)) {
            return Trees.map(node, input -> hasArguments.test(input) ? provide(input, call) : input, read);
        }
        if (!(node instanceof Join(List<Plan> inputs, List<Expression> conditions))) {
            return join.apply(node);
        }
        List<Expression> before = conditions.stream()
                .filter(test -> !Trees.calls(test).contains(call))
                .toList();
        return new Join(
                List.of(join.apply(new Join(inputs, before))),
                conditions.stream()
                        .filter(test -> !before.contains(test))
                        .map(read)
                        .toList());
    }

    private static Table.Origin origin(Apply call) {
        List<ValueType> types = Lists.plus(Lists.map(call.keys(), Expression::type), ValueType.TEXT);
        // Only the database knows how it spells a double, and only real values can show that a table is not total.
        if (!(call.function() instanceof UriFunction.Table table)
                || !isSmallTable(table)
                || types.contains(ValueType.DOUBLE)
                || table.traits().total()) {
            return new Table.Pending(call);
        }
        return new Table.Inline(table.entries().entrySet().stream()
                .map(entry -> Lists.plus(entry.getKey(), entry.getValue()))
                .filter(row -> IntStream.range(0, row.size())
                        .allMatch(i -> types.get(i).accepts(row.get(i))))
                .map(row -> Constant.row(types, row))
                .toList());
    }
}
