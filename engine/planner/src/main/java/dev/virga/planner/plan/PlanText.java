package dev.virga.planner.plan;

import static java.util.stream.Collectors.joining;

import dev.virga.planner.plan.Expression.Apply;
import dev.virga.planner.plan.Expression.Call;
import dev.virga.planner.plan.Expression.Constant;
import dev.virga.planner.plan.Expression.Exists;
import dev.virga.planner.plan.Expression.Template;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Plan.Aggregate;
import dev.virga.planner.plan.Plan.Extend;
import dev.virga.planner.plan.Plan.Group;
import dev.virga.planner.plan.Plan.Join;
import dev.virga.planner.plan.Plan.LeftJoin;
import dev.virga.planner.plan.Plan.Scan;
import dev.virga.planner.plan.Plan.Slice;
import dev.virga.planner.plan.Plan.Union;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** The text form of plans, for {@code explain} and for tests. */
public final class PlanText {
    private PlanText() {}

    /** One node to a line, with its inputs indented below it. */
    public static String of(Plan plan) {
        return heading(plan) + "\n"
                + Trees.inputs(plan).stream().map(input -> of(input).indent(2)).collect(joining());
    }

    public static String of(Expression expression) {
        return switch (expression) {
            case Variable variable ->
                "t" + variable.owner() + "." + (variable.name().isEmpty() ? "@row" : variable.name());
            case Constant(ValueType type, String lexical) when lexical == null -> "null";
            case Constant(ValueType type, String lexical) ->
                type == ValueType.TEXT ? "'" + lexical + "'" : "" + lexical;
            case Call(Operator operator, List<Expression> arguments)
            when operator == Operator.EQUAL -> of(arguments.getFirst()) + " = " + of(arguments.getLast());
            case Call call -> lowerCase(call.operator()) + "(" + list(call.arguments()) + ")";
            case Template template -> "text(" + list(template.parts()) + ")";
            case Apply call -> call.function().name() + "(" + list(call.arguments()) + ")";
            case Exists exists -> "exists(" + of(exists.plan()).strip().replaceAll("\n\\s*", "; ") + ")";
        };
    }

    private static String heading(Plan plan) {
        String heading = switch (plan) {
            case Scan scan -> "Scan " + scan.table().name() + " t" + scan.id() + size(scan.table());
            case Join join -> (join.inputs().size() > 1 ? "Join " : "Filter ") + list(join.conditions());
            case LeftJoin join -> "LeftJoin " + list(join.conditions());
            case Extend extend -> "Extend " + definitions(extend.definitions(), PlanText::of);
            case Union union ->
                "Union " + list(union.variables()) + " := "
                        + union.arms().stream()
                                .map(arm -> "(" + list(arm.values()) + ")")
                                .collect(joining(" | "));
            case Group group when group.isDistinct() -> "Distinct " + definitions(group.keys(), PlanText::of);
            case Group group ->
                "Group [" + definitions(group.keys(), PlanText::of) + "] "
                        + definitions(group.aggregates(), PlanText::aggregate);
            case Slice slice ->
                "Slice"
                        + slice.order().stream()
                                .map(key -> (key.descending() ? " down " : " up ") + of(key.value()))
                                .collect(joining())
                        + (slice.offset() == 0 ? "" : " offset " + slice.offset())
                        + (slice.limit() == Slice.ALL ? "" : " limit " + slice.limit());
        };
        return heading.strip();
    }

    private static String size(Table table) {
        return table.origin() instanceof Table.Inline inline && !inline.rows().isEmpty()
                ? " (rows: " + inline.rows().size() + ")"
                : "";
    }

    private static String aggregate(Aggregate aggregate) {
        return lowerCase(aggregate.kind()) + "(" + (aggregate.distinct() ? "distinct " : "") + of(aggregate.argument())
                + ")";
    }

    private static <T> String definitions(Map<Variable, T> definitions, Function<T, String> value) {
        return definitions.entrySet().stream()
                .map(entry -> of(entry.getKey()) + " := " + value.apply(entry.getValue()))
                .collect(joining(", "));
    }

    private static String list(List<? extends Expression> expressions) {
        return expressions.stream().map(PlanText::of).collect(joining(", "));
    }

    private static String lowerCase(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
