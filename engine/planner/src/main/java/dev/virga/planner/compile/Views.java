package dev.virga.planner.compile;

import dev.virga.error.Location;
import dev.virga.model.Relation.View;
import dev.virga.model.Rule;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Constant;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Expressions;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Group;
import dev.virga.planner.plan.Plan.Join;
import dev.virga.planner.plan.Plan.Slice;
import dev.virga.planner.plan.Plan.SortKey;
import dev.virga.planner.plan.Plan.Union;
import dev.virga.planner.plan.Select;
import dev.virga.planner.plan.Table;
import dev.virga.planner.plan.ValueType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Compiles views into tables, which staging makes when a query reads them. Equal views share one table. */
final class Views {
    /** The numbers of the two nodes above the arms. Zero is that of the select list. */
    private static final int UNION = 1;

    private static final int DISTINCT = 2;

    private final Function<Rule, Body> bodies;
    private final Map<View, Table> tables = new HashMap<>();

    Views(Function<Rule, Body> bodies) {
        this.bodies = bodies;
    }

    Table table(View view, Location rule) {
        Table table = tables.get(view);
        if (table == null) {
            table = compile(view, rule);
            tables.put(view, table);
        }
        return table;
    }

    private Table compile(View view, Location rule) {
        List<Union.Arm> arms = arms(view, rule);
        List<String> names = view.columns();
        Map<String, ValueType> types = Lists.zip(
                names,
                Lists.map(
                        names,
                        name -> common(Lists.map(arms, arm -> arm.values().get(names.indexOf(name))))));
        Function<Integer, List<Variable>> variables =
                owner -> Lists.map(types.entrySet(), type -> new Variable(owner, type.getKey(), type.getValue()));
        List<Variable> columns = variables.apply(DISTINCT);
        Plan rows = distinct(Lists.map(arms, arm -> converted(arm, columns)), variables.apply(UNION), columns);
        List<Table.Column> counted = Lists.concat(
                Lists.map(columns, column -> column(column.name(), column.type())),
                List.of(column(View.POSITION, ValueType.INTEGER), column(View.INDEX, ValueType.INTEGER)));
        return switch (view.operation()) {
            case View.Rank rank -> {
                List<SortKey> order = Stream.of(rank.group(), rank.order(), names)
                        .flatMap(List::stream)
                        .distinct()
                        .map(name -> new SortKey(columns.get(names.indexOf(name)), false))
                        .toList();
                yield new Table(
                        "numbered",
                        new Table.View(Select.of(new Slice(rows, order, 0, Slice.ALL), List.copyOf(columns)), rank),
                        Lists.plus(counted, column(View.LAST, ValueType.BOOLEAN)),
                        List.of(names, Lists.plus(rank.group(), View.POSITION), Lists.plus(rank.group(), View.INDEX)));
            }
            case View.Unnest unnest ->
                new Table(
                        "unnested",
                        new Table.View(Select.of(rows, List.copyOf(columns)), unnest),
                        Lists.plus(counted, column(View.MEMBER, ValueType.TEXT)),
                        List.of(Lists.plus(names, View.POSITION), Lists.plus(names, View.INDEX)));
        };
    }

    private List<Union.Arm> arms(View view, Location rule) {
        List<Union.Arm> arms = new ArrayList<>();
        int taken = DISTINCT + 1;
        for (View.Arm arm : view.arms()) {
            Body body = bodies.apply(new Rule(rule, arm.body(), arm.definitions(), arm.conditions(), List.of()));
            List<Expression> values = Lists.map(view.columns(), name -> Expressions.exact(body.column(name)));
            Plan rows = new Join(
                    List.copyOf(body.scans()),
                    Lists.concat(body.conditions(), Lists.map(values, Expressions::notNull)));
            int first = taken;
            arms.add(new Union.Arm(
                    QuadRule.shift(rows, first), Lists.map(values, value -> QuadRule.shift(value, first))));
            taken += body.scans().size();
        }
        return arms;
    }

    /** The type that all the values have, where a constant has any type that can spell it; or else text. */
    private static ValueType common(List<Expression> values) {
        return values.stream()
                .map(Expression::type)
                .filter(type -> type != ValueType.TEXT)
                .filter(type -> values.stream()
                        .allMatch(value -> value.type() == type
                                || (value instanceof Constant(ValueType unused, String form)
                                        && (form == null || type.accepts(form)))))
                .findFirst()
                .orElse(ValueType.TEXT);
    }

    private static Union.Arm converted(Union.Arm arm, List<Variable> columns) {
        return new Union.Arm(
                arm.input(), Lists.map(Lists.zip(columns, arm.values()).entrySet(), cell -> {
                    ValueType type = cell.getKey().type();
                    if (cell.getValue() instanceof Constant constant) {
                        return new Constant(type, constant.lexical());
                    }
                    return type == ValueType.TEXT ? Expressions.template(cell.getValue()) : cell.getValue();
                }));
    }

    private static Plan distinct(List<Union.Arm> arms, List<Variable> united, List<Variable> columns) {
        List<Union.Arm> some = arms.isEmpty()
                ? List.of(new Union.Arm(
                        new Join(List.of(), List.of(Expressions.FALSE)),
                        Lists.map(columns, column -> new Constant(column.type(), null))))
                : arms;
        return new Group(new Union(united, some), Lists.zip(columns, List.copyOf(united)), Map.of());
    }

    private static Table.Column column(String name, ValueType type) {
        return new Table.Column(name, type, "", false);
    }
}
