package dev.virga.planner.stage;

import static dev.virga.planner.plan.Expressions.notNull;

import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Apply;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Extend;
import dev.virga.planner.plan.Plan.Join;
import dev.virga.planner.plan.Plan.LeftJoin;
import dev.virga.planner.plan.Plan.Slice;
import dev.virga.planner.plan.Select;
import dev.virga.planner.plan.Trees;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Takes out of a plan the calls whose IRIs are only returned, so that they are made after the SQL.
 *
 * <p>Sound because nothing else mentions such a call, but for a test that it gives an IRI, which no grouping, limit or
 * OPTIONAL lies above. That test can as well be the last step.
 */
public final class Deferral {
    private final List<Expression> values;
    private final List<Expression> fetched;
    private final Map<Apply, Boolean> required = new LinkedHashMap<>();
    private Plan rows;

    /** The plan's top node defines the columns, if there are any. */
    public Deferral(Plan plan, List<Variable> columns) {
        Extend top = plan instanceof Extend extend ? extend : new Extend(plan, Map.of());
        rows = top.input();
        values = Lists.map(columns, top::inline);
        for (Apply call : Trees.calls(top)) {
            Plan untested = without(rows, notNull(call));
            if (!Trees.calls(Select.of(untested, Lists.without(values, call)).plan())
                    .contains(call)) {
                required.put(call, !untested.equals(rows));
                rows = untested;
            }
        }
        Stream<Expression> arguments = required.keySet().stream().flatMap(call -> call.keys().stream());
        fetched = Stream.concat(values.stream().filter(value -> !required.containsKey(value)), arguments)
                .distinct()
                .toList();
    }

    public Select select() {
        return Select.of(rows, fetched);
    }

    public List<LateCall> calls() {
        return Lists.map(
                required.entrySet(),
                call -> new LateCall(
                        call.getKey().function(), Lists.map(call.getKey().keys(), fetched::indexOf), call.getValue()));
    }

    /** Where a column of the plan now is. The results of the calls follow what is fetched. */
    public int position(int column) {
        return Lists.concat(fetched, required.keySet()).indexOf(values.get(column));
    }

    private static Plan without(Plan plan, Expression test) {
        return switch (plan) {
            case Join join ->
                new Join(
                        Lists.map(join.inputs(), input -> without(input, test)),
                        Trees.calls(test).isEmpty() ? join.conditions() : Lists.without(join.conditions(), test));
            case LeftJoin join -> new LeftJoin(without(join.left(), test), join.right(), join.conditions());
            case Slice slice when slice.keepsAll() -> Trees.withInputs(slice, List.of(without(slice.input(), test)));
            default -> plan;
        };
    }
}
