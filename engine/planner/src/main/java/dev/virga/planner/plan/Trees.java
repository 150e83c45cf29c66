package dev.virga.planner.plan;

import static dev.virga.planner.plan.Expressions.call;
import static dev.virga.planner.plan.Expressions.template;

import dev.virga.model.Budget;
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
import dev.virga.planner.plan.Plan.SortKey;
import dev.virga.planner.plan.Plan.Union;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Traversal of plans and expressions, written once. */
public final class Trees {
    private Trees() {}

    public static List<Plan> inputs(Plan plan) {
        Budget.planned(0);
        return switch (plan) {
            case Scan scan -> List.of();
            case Join join -> join.inputs();
            case LeftJoin join -> List.of(join.left(), join.right());
            case Extend extend -> List.of(extend.input());
            case Union union -> Lists.map(union.arms(), Union.Arm::input);
            case Group group -> List.of(group.input());
            case Slice slice -> List.of(slice.input());
        };
    }

    /** The node's own expressions. */
    public static List<Expression> expressions(Plan plan) {
        return switch (plan) {
            case Scan scan -> List.of();
            case Join join -> join.conditions();
            case LeftJoin join -> join.conditions();
            case Extend extend -> List.copyOf(extend.definitions().values());
            case Union union ->
                union.arms().stream().flatMap(arm -> arm.values().stream()).toList();
            case Group group ->
                Lists.concat(group.keys().values(), Lists.map(group.aggregates().values(), Aggregate::argument));
            case Slice slice -> Lists.map(slice.order(), SortKey::value);
        };
    }

    /** The node with each of its inputs and its own expressions changed. */
    public static Plan map(Plan plan, UnaryOperator<Plan> input, UnaryOperator<Expression> value) {
        return switch (plan) {
            case Scan scan -> scan;
            case Join join -> new Join(Lists.map(join.inputs(), input), Lists.map(join.conditions(), value));
            case LeftJoin join ->
                new LeftJoin(input.apply(join.left()), input.apply(join.right()), Lists.map(join.conditions(), value));
            case Extend extend -> new Extend(input.apply(extend.input()), Lists.mapValues(extend.definitions(), value));
            case Union union ->
                new Union(
                        union.variables(),
                        Lists.map(
                                union.arms(),
                                arm -> new Union.Arm(input.apply(arm.input()), Lists.map(arm.values(), value))));
            case Group group ->
                new Group(
                        input.apply(group.input()),
                        Lists.mapValues(group.keys(), value),
                        Lists.mapValues(
                                group.aggregates(),
                                old -> new Aggregate(old.kind(), old.distinct(), value.apply(old.argument()))));
            case Slice slice ->
                new Slice(
                        input.apply(slice.input()),
                        Lists.map(slice.order(), key -> new SortKey(value.apply(key.value()), key.descending())),
                        slice.offset(),
                        slice.limit());
        };
    }

    /** The node with each of its inputs and subqueries changed. */
    public static Plan mapDeep(Plan plan, UnaryOperator<Plan> change) {
        return map(
                plan,
                change,
                value -> transform(
                        value, part -> part instanceof Exists(Plan inner) ? new Exists(change.apply(inner)) : part));
    }

    public static Plan withInputs(Plan plan, List<Plan> inputs) {
        Iterator<Plan> next = inputs.iterator();
        return map(plan, old -> next.next(), value -> value);
    }

    public static List<Expression> operands(Expression expression) {
        Budget.planned(0);
        return switch (expression) {
            case Call call -> call.arguments();
            case Apply call -> call.arguments();
            case Template template -> template.parts();
            case Variable variable -> List.of();
            case Constant constant -> List.of();
            case Exists exists -> List.of();
        };
    }

    /** The plans of the EXISTS that are not inside another. */
    public static List<Plan> subqueries(Expression expression) {
        return expression instanceof Exists(Plan plan)
                ? List.of(plan)
                : Lists.flatMap(operands(expression), Trees::subqueries);
    }

    /** Changes an expression from the leaves up, simplifying on the way. An EXISTS is a leaf. */
    public static Expression transform(Expression expression, UnaryOperator<Expression> change) {
        List<Expression> operands = Lists.map(operands(expression), operand -> transform(operand, change));
        if (operands.equals(operands(expression))) {
            return change.apply(expression);
        }
        return change.apply(
                switch (expression) {
                    case Call call -> call(call.operator(), operands);
                    case Apply call -> Expressions.apply(call.function(), operands);
                    default -> template(operands, ((Template) expression).declaredInjective());
                });
    }

    /** Replaces a part of an expression, inside EXISTS too. */
    public static Expression replace(Expression expression, Expression old, Expression replacement) {
        return transform(expression, part -> {
            if (part instanceof Exists(Plan plan)) {
                return new Exists(replace(plan, old, replacement));
            }
            return part.equals(old) ? replacement : part;
        });
    }

    public static Plan replace(Plan plan, Expression old, Expression replacement) {
        return map(plan, input -> replace(input, old, replacement), value -> replace(value, old, replacement));
    }

    /** Replaces uses of variables, inside EXISTS too. */
    public static Expression substitute(Expression expression, Function<Variable, Expression> replacement) {
        return transform(expression, part -> {
            if (part instanceof Exists(Plan plan)) {
                return new Exists(substitute(plan, replacement));
            }
            return part instanceof Variable variable ? replacement.apply(variable) : part;
        });
    }

    private static Plan substitute(Plan plan, Function<Variable, Expression> replacement) {
        return map(plan, input -> substitute(input, replacement), value -> substitute(value, replacement));
    }

    /** Visits every node and every expression, those under an EXISTS too. */
    public static void walk(Plan plan, Consumer<Plan> node, Consumer<Expression> value) {
        node.accept(plan);
        inputs(plan).forEach(input -> walk(input, node, value));
        expressions(plan).forEach(expression -> walk(expression, node, value));
    }

    private static void walk(Expression expression, Consumer<Plan> node, Consumer<Expression> value) {
        value.accept(expression);
        operands(expression).forEach(operand -> walk(operand, node, value));
        if (expression instanceof Exists(Plan plan)) {
            walk(plan, node, value);
        }
    }

    /** The scans of a plan, and of the expressions over it. */
    public static List<Scan> scans(Plan plan, Collection<Expression> over) {
        List<Plan> nodes = new ArrayList<>();
        walk(plan, nodes::add, value -> {});
        over.forEach(expression -> walk(expression, nodes::add, value -> {}));
        return Lists.only(nodes, Scan.class);
    }

    public static List<String> sources(Plan plan, Collection<Expression> over) {
        return scans(plan, over).stream()
                .flatMap(scan -> scan.table().source().stream())
                .distinct()
                .toList();
    }

    public static List<Table.File> files(Plan plan, Collection<Expression> over) {
        return Lists.flatMap(scans(plan, over), scan -> files(scan.table()));
    }

    private static List<Table.File> files(Table table) {
        return switch (table.origin()) {
            case Table.File file -> List.of(file);
            case Table.Numbered(Table rows) -> files(rows);
            case Table.View view -> files(view.rows().plan(), List.of());
            default -> List.of();
        };
    }

    /** The different calls of URI functions. */
    public static List<Apply> calls(Plan plan) {
        return calls(new Exists(plan));
    }

    public static List<Apply> calls(Expression expression) {
        Set<Apply> calls = new LinkedHashSet<>();
        walk(expression, node -> {}, value -> {
            if (value instanceof Apply call) {
                calls.add(call);
            }
        });
        return List.copyOf(calls);
    }

    /** The variables that a plan under an EXISTS takes from the outer row. */
    public static Set<Variable> free(Plan plan) {
        return variables(new Exists(plan));
    }

    /** The variables that an expression takes from the row. */
    public static Set<Variable> variables(Expression expression) {
        Set<Variable> used = new LinkedHashSet<>();
        Set<Variable> own = new HashSet<>();
        walk(expression, node -> own.addAll(defined(node)), value -> collect(value, used));
        used.removeAll(own);
        return used;
    }

    /** Every variable that an expression in the plan mentions. */
    public static Set<Variable> used(Plan plan) {
        Set<Variable> used = new HashSet<>();
        walk(plan, node -> {}, value -> collect(value, used));
        return used;
    }

    /** The variables that the plan's rows have. */
    public static Set<Variable> visible(Plan plan) {
        Set<Variable> visible = new LinkedHashSet<>(defined(plan));
        if (!(plan instanceof Union || plan instanceof Group)) {
            inputs(plan).forEach(input -> visible.addAll(visible(input)));
        }
        return visible;
    }

    public static boolean uses(Expression expression, Collection<Variable> variables) {
        return variables(expression).stream().anyMatch(variables::contains);
    }

    public static Collection<Variable> defined(Plan plan) {
        return switch (plan) {
            case Scan scan -> scan.variables();
            case Extend extend -> extend.definitions().keySet();
            case Union union -> union.variables();
            case Group group ->
                Lists.concat(group.keys().keySet(), group.aggregates().keySet());
            case Join join -> List.of();
            case LeftJoin join -> List.of();
            case Slice slice -> List.of();
        };
    }

    private static void collect(Expression value, Set<Variable> variables) {
        if (value instanceof Variable variable) {
            variables.add(variable);
        }
    }
}
