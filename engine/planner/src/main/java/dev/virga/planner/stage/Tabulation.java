package dev.virga.planner.stage;

import static dev.virga.planner.plan.Expressions.text;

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
import dev.virga.planner.plan.Plan.Group;
import dev.virga.planner.plan.Plan.Join;
import dev.virga.planner.plan.Plan.LeftJoin;
import dev.virga.planner.plan.Plan.Scan;
import dev.virga.planner.plan.Plan.Union;
import dev.virga.planner.plan.Select;
import dev.virga.planner.plan.Table;
import dev.virga.planner.plan.Trees;
import dev.virga.planner.plan.ValueType;
import dev.virga.planner.unfold.Numbers;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes a call into a join with a table of arguments and IRIs, at the lowest node that has its arguments.
 *
 * <p>Sound because the arguments are a key of that table, and the join is an outer one: each row stays, with the IRI or NULL.
 *
 * @param site the rows that give the arguments
 */
public record Tabulation(Apply call, Site site) {
    /** A table function with no more entries than this is sent whole, which saves asking for its arguments. */
    private static final int MOST_ENTRIES_SENT = 500;

    /** The calls whose arguments can be fetched now. */
    static List<Tabulation> ready(Plan plan) {
        return all(plan).filter(step -> Trees.calls(step.site.node()).isEmpty()).toList();
    }

    /** Needs no source, so it is done once for a cached plan. */
    public static Select ofSmallTables(Select select) {
        Plan plan = select.plan();
        Numbers numbers = Numbers.above(plan);
        for (Optional<Plan> next = Optional.of(plan); next.isPresent(); ) {
            plan = next.get();
            next = all(plan)
                    .flatMap(step -> step.withWholeTable(numbers).stream())
                    .findFirst();
        }
        return new Select(plan, select.columns());
    }

    private Optional<Plan> withWholeTable(Numbers numbers) {
        if (!(call.function() instanceof UriFunction.Table table)
                || table.entries().size() > MOST_ENTRIES_SENT
                || table.traits().total()) {
            return Optional.empty();
        }
        List<ValueType> types = Lists.plus(Lists.map(call.keys(), Expression::type), ValueType.TEXT);
        if (types.contains(ValueType.DOUBLE)) {
            // Only the database knows which spelling it gives a double.
            return Optional.empty();
        }
        List<List<Constant>> rows = table.entries().entrySet().stream()
                .map(entry -> Lists.plus(entry.getKey(), entry.getValue()))
                .filter(row -> IntStream.range(0, row.size())
                        .allMatch(i -> types.get(i).accepts(row.get(i))))
                .map(row -> Constant.row(types, row))
                .toList();
        return Optional.of(joinedWith(table(table, call.keys(), new Table.Inline(rows)), numbers));
    }

    /** A function's table: the arguments, and then the IRI. */
    public static Table table(UriFunction function, List<? extends Expression> arguments, Table.Origin origin) {
        return new Table(
                function.name() + "()",
                origin,
                Lists.plus(Table.columnsFor(arguments), new Table.Column("iri", ValueType.TEXT, "", false)),
                List.of());
    }

    private static Stream<Tabulation> all(Plan plan) {
        List<Apply> calls = Trees.calls(plan);
        return calls.isEmpty()
                ? Stream.of()
                : Site.root(plan)
                        .all()
                        .flatMap(site -> calls.stream()
                                .filter(call -> isHome(site.node(), Trees.variables(call)))
                                .map(call -> new Tabulation(call, withoutCalls(site)))
                                .filter(Tabulation::isUsed));
    }

    private static boolean isHome(Plan node, Set<Variable> arguments) {
        return !arguments.isEmpty()
                && Trees.visible(node).containsAll(arguments)
                && Trees.inputs(node).stream()
                        .noneMatch(input -> Trees.visible(input).containsAll(arguments));
    }

    /** A join's conditions that call functions move above it. */
    private static Site withoutCalls(Site site) {
        if (!(site.node() instanceof Join(List<Plan> inputs, List<Expression> conditions))) {
            return site;
        }
        Map<Boolean, List<Expression>> plain = conditions.stream()
                .collect(Collectors.partitioningBy(test -> Trees.calls(test).isEmpty()));
        Plan split = new Join(
                List.of(new Join(inputs, plain.getOrDefault(true, List.of()))), plain.getOrDefault(false, List.of()));
        return new Site(split, site.others(), site.conditions(), site.replace())
                .below()
                .getFirst();
    }

    /** The arms of a union may share a node, and differ in what they call on it. */
    private boolean isUsed() {
        Variable result = new Variable(0, "result", ValueType.TEXT);
        return Trees.used(reading(site.replace().apply(new Extend(site.node(), Map.of(result, text("")))), result))
                .contains(result);
    }

    /** The distinct tuples of arguments among some rows. */
    Select arguments(Plan rows) {
        List<Expression> keys = call.keys();
        List<Variable> columns = Select.of(rows, keys).columns();
        return new Select(
                new Group(
                        new Join(List.of(rows), Lists.map(keys, Expressions::notNull)),
                        Lists.zip(columns, keys),
                        Map.of()),
                columns);
    }

    /** The whole plan, reading the table in place of the call. */
    Plan joinedWith(Table table, Numbers numbers) {
        Scan scan = new Scan(numbers.next(), table, null);
        Plan joined = new LeftJoin(site.node(), scan, Expressions.pairwise(call.keys(), scan.variables()));
        return Optimiser.tidy(
                reading(site.replace().apply(joined), scan.variables().getLast()));
    }

    private Plan reading(Plan plan, Variable result) {
        Plan node = Trees.mapDeep(plan, input -> reading(input, result));
        if (node instanceof Union(List<Variable> variables, List<Union.Arm> arms)) {
            return new Union(
                    variables,
                    Lists.map(
                            arms,
                            arm -> Trees.visible(arm.input()).contains(result)
                                    ? new Union.Arm(
                                            arm.input(),
                                            Lists.map(arm.values(), value -> Trees.replace(value, call, result)))
                                    : arm));
        }
        return Trees.inputs(node).stream()
                        .anyMatch(input -> Trees.visible(input).contains(result))
                ? Trees.map(node, input -> input, value -> Trees.replace(value, call, result))
                : node;
    }
}
