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
import dev.virga.planner.plan.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A node of a plan, with what surrounds it: one of its rows matters only if it meets the conditions along with some rows of
 * the other plans. So its other rows need not be fetched, nor functions called on them.
 *
 * @param conditions may also use variables that are in no plan here; none has an EXISTS
 * @param replace gives the whole plan with another node in this one's place
 */
record Site(Plan node, List<Plan> others, List<Expression> conditions, UnaryOperator<Plan> replace) {
    Site {
        conditions = conjuncts(conditions).stream()
                .filter(test -> Trees.subqueries(test).isEmpty())
                .toList();
    }

    static Site root(Plan plan) {
        return new Site(plan, List.of(), List.of(), UnaryOperator.identity());
    }

    /** This site and all below it. */
    Stream<Site> all() {
        return Stream.concat(below().stream().flatMap(Site::all), Stream.of(this));
    }

    /** The sites of the node's inputs and subqueries. */
    List<Site> below() {
        List<Plan> subqueries = Trees.expressions(node).stream()
                .flatMap(value -> Trees.subqueries(value).stream())
                .distinct()
                .toList();
        return Lists.concat(
                IntStream.range(0, Trees.inputs(node).size())
                        .mapToObj(this::input)
                        .toList(),
                Lists.map(subqueries, this::subquery));
    }

    private Site input(int index) {
        List<Plan> siblings = new ArrayList<>(Trees.inputs(node));
        Plan input = siblings.remove(index);
        UnaryOperator<Plan> put = changed -> {
            List<Plan> inputs = new ArrayList<>(Trees.inputs(node));
            inputs.set(index, changed);
            return replace.apply(Trees.withInputs(node, inputs));
        };
        return switch (node) {
            case Join join ->
                new Site(input, Lists.concat(siblings, others), Lists.concat(join.conditions(), conditions), put);
            // A match that fails a condition from above still keeps its left row from being unmatched.
            case LeftJoin join when index == 0 -> new Site(input, others, apartFrom(Trees.visible(join.right())), put);
            case LeftJoin join ->
                new Site(
                        input,
                        Lists.concat(Join.of(join.left()).inputs(), others),
                        Stream.of(join.conditions(), Join.of(join.left()).conditions(), apartFrom(Trees.visible(input)))
                                .flatMap(List::stream)
                                .toList(),
                        put);
            case Extend extend -> new Site(input, others, Lists.map(conditions, extend::inline), put);
            case Union union ->
                new Site(
                        input,
                        others,
                        inline(
                                conditions,
                                Lists.zip(
                                        union.variables(),
                                        union.arms().get(index).values())),
                        put);
            case Group group ->
                new Site(input, others, inline(apartFrom(group.aggregates().keySet()), group.keys()), put);
            case Slice slice -> new Site(input, List.of(), List.of(), put);
            case Scan scan -> throw new IllegalStateException("a scan has no input");
        };
    }

    private Site subquery(Plan inner) {
        UnaryOperator<Plan> put = changed -> replace.apply(Trees.map(
                node,
                input -> input,
                value -> Trees.transform(value, part -> part.equals(new Exists(inner)) ? new Exists(changed) : part)));
        return node instanceof Join join
                ? new Site(inner, Lists.concat(join.inputs(), others), Lists.concat(join.conditions(), conditions), put)
                : new Site(inner, List.of(), List.of(), put);
    }

    private List<Expression> apartFrom(Set<Variable> variables) {
        return conditions.stream().filter(test -> !Trees.uses(test, variables)).toList();
    }

    private static List<Expression> inline(List<Expression> tests, Map<Variable, Expression> definitions) {
        return Lists.map(
                tests, test -> Trees.substitute(test, variable -> definitions.getOrDefault(variable, variable)));
    }
}
