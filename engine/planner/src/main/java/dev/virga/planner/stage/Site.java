package dev.virga.planner.stage;

import static dev.virga.planner.plan.Expressions.conjuncts;

import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Exists;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Extend;
import dev.virga.planner.plan.Plan.Group;
import dev.virga.planner.plan.Plan.Join;
import dev.virga.planner.plan.Plan.LeftJoin;
import dev.virga.planner.plan.Plan.Scan;
import dev.virga.planner.plan.Plan.Slice;
import dev.virga.planner.plan.Plan.Union;
import dev.virga.planner.plan.Select;
import dev.virga.planner.plan.Trees;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A node of a plan, with what surrounds it: one of its rows matters only if it meets the conditions along with some rows of
 * the other plans. So its other rows need not be fetched, nor functions called on them.
 *
 * @param conditions may also use variables that are in no plan here; none has an EXISTS
 * @param needed the variables that are read above the node
 */
record Site(Plan node, List<Plan> others, List<Expression> conditions, Set<Variable> needed) {
    /** A site just below another; {@code replace} gives the upper node with another in its place. */
    record Child(Site site, UnaryOperator<Plan> replace) {}

    /** An EXISTS that must hold is a join with more neighbours. */
    Site {
        List<Join> required =
                Lists.map(Lists.only(conjuncts(conditions), Exists.class), exists -> Join.of(exists.plan()));
        others = required.isEmpty()
                ? others
                : Lists.concat(others, Lists.flatMap(required, Join::inputs)).stream()
                        .distinct()
                        .toList();
        conditions = conjuncts(Lists.concat(conditions, Lists.flatMap(required, Join::conditions))).stream()
                .filter(test -> Trees.subqueries(test).isEmpty())
                .toList();
    }

    static Site root(Select select) {
        return new Site(select.plan(), List.of(), List.of(), Set.copyOf(select.columns()));
    }

    Site with(Plan changed) {
        return new Site(changed, others, conditions, needed);
    }

    /** Those of the node's inputs and subqueries that are wanted. */
    Stream<Child> children(Predicate<Plan> wanted) {
        List<Plan> inputs = Trees.inputs(node);
        Stream<Plan> subqueries = Trees.expressions(node).stream()
                .flatMap(value -> Trees.subqueries(value).stream())
                .distinct();
        return Stream.concat(
                IntStream.range(0, inputs.size())
                        .filter(index -> wanted.test(inputs.get(index)))
                        .mapToObj(this::input),
                subqueries.filter(wanted).map(this::subquery));
    }

    private Child input(int index) {
        List<Plan> siblings = new ArrayList<>(Trees.inputs(node));
        Plan input = siblings.remove(index);
        Set<Variable> read = new HashSet<>(needed);
        (node instanceof Union union ? union.arms().get(index).values() : Trees.expressions(node))
                .forEach(value -> read.addAll(Trees.variables(value)));
        Site site = switch (node) {
            case Join join ->
                new Site(input, Lists.concat(siblings, others), Lists.concat(join.conditions(), conditions), read);
            case LeftJoin join when index == 0 -> new Site(input, others, apartFrom(Trees.visible(join.right())), read);
            // A match that fails a condition from above still keeps its left row from being unmatched.
            case LeftJoin join ->
                new Site(
                        input,
                        Lists.concat(Join.of(join.left()).inputs(), others),
                        Stream.of(join.conditions(), Join.of(join.left()).conditions(), apartFrom(Trees.visible(input)))
                                .flatMap(List::stream)
                                .toList(),
                        read);
            case Extend extend -> new Site(input, others, inline(conditions, extend.definitions()), read);
            case Union union ->
                new Site(
                        input,
                        others,
                        inline(
                                conditions,
                                Lists.zip(
                                        union.variables(),
                                        union.arms().get(index).values())),
                        read);
            case Group group ->
                new Site(input, others, inline(apartFrom(group.aggregates().keySet()), group.keys()), read);
            case Slice slice -> new Site(input, List.of(), List.of(), read);
            case Scan scan -> throw new IllegalStateException("a scan has no input");
        };
        return new Child(site, changed -> {
            List<Plan> inputs = new ArrayList<>(siblings);
            inputs.add(index, changed);
            return Trees.withInputs(node, inputs);
        });
    }

    private Child subquery(Plan inner) {
        Site site = node instanceof Join join
                ? new Site(
                        inner,
                        Lists.concat(join.inputs(), others),
                        Lists.concat(Lists.without(join.conditions(), new Exists(inner)), conditions),
                        Set.of())
                : new Site(inner, List.of(), List.of(), Set.of());
        return new Child(
                site,
                changed -> Trees.map(
                        node,
                        input -> input,
                        value -> Trees.transform(
                                value, part -> part.equals(new Exists(inner)) ? new Exists(changed) : part)));
    }

    private List<Expression> apartFrom(Set<Variable> variables) {
        return conditions.stream().filter(test -> !Trees.uses(test, variables)).toList();
    }

    private static List<Expression> inline(List<Expression> tests, Map<Variable, Expression> definitions) {
        return Lists.map(
                tests, test -> Trees.substitute(test, variable -> definitions.getOrDefault(variable, variable)));
    }
}
