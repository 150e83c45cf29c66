package dev.virga.planner.compile;

import static dev.virga.planner.plan.Expressions.template;

import dev.virga.model.Atom;
import dev.virga.model.Formula;
import dev.virga.model.Project;
import dev.virga.model.Relation;
import dev.virga.model.Rule;
import dev.virga.model.TermMap;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Expressions;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Group;
import dev.virga.planner.plan.Plan.Join;
import dev.virga.planner.plan.Plan.Slice;
import dev.virga.planner.plan.Select;
import dev.virga.planner.plan.Trees;
import dev.virga.planner.unfold.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A place where a rule calls a function. It is read from the project, since compiled rules have some calls inlined. */
public record FunctionUse(Plan rows, List<Expression> arguments) {
    public static List<FunctionUse> of(String function, Project project, Catalog catalog) {
        Bodies bodies = new Bodies(catalog);
        return Lists.flatMap(project.rules(), rule -> of(function, rule, bodies)).stream()
                .distinct()
                .toList();
    }

    private static List<FunctionUse> of(String function, Rule rule, Bodies bodies) {
        Stream<List<Formula>> inHead = rule.head().stream()
                .flatMap(quad -> Stream.of(quad.subject(), quad.predicate(), quad.object(), quad.graph()))
                .flatMap(term ->
                        term instanceof TermMap.Call call && call.function().equals(function)
                                ? Stream.of(Lists.map(call.arguments(), Formula.Template::new))
                                : Stream.empty());
        Stream<List<Formula>> inDefinitions =
                rule.definitions().stream().flatMap(definition -> calls(function, definition.formula()));
        List<FunctionUse> inViews = Lists.only(Lists.map(rule.body(), Atom::relation), Relation.View.class).stream()
                .flatMap(view -> view.arms().stream())
                .map(arm -> new Rule(rule.location(), arm.body(), arm.definitions(), arm.conditions(), List.of()))
                .flatMap(arm -> of(function, arm, bodies).stream())
                .toList();
        return Lists.concat(
                Stream.concat(inHead, inDefinitions)
                        .distinct()
                        .map(call -> of(call, bodies.compile(rule)))
                        .toList(),
                inViews);
    }

    /** The arguments of each call of a function in a formula. */
    private static Stream<List<Formula>> calls(String function, Formula formula) {
        return switch (formula) {
            case Formula.Call call ->
                Stream.concat(
                        call.function().name().equals(function) ? Stream.of(call.arguments()) : Stream.empty(),
                        call.arguments().stream().flatMap(argument -> calls(function, argument)));
            case Formula.Marked marked -> calls(function, marked.value());
            case Formula.UriSafe safe -> calls(function, safe.value());
            case Formula.Based based -> calls(function, based.value());
            default -> Stream.empty();
        };
    }

    /** An argument is the column itself, where it is just that. */
    private static FunctionUse of(List<Formula> call, Body body) {
        List<Expression> arguments =
                Lists.map(call, argument -> Expressions.bare(template(Formulas.compile(argument, body))));
        List<Expression> present = Lists.map(arguments, Formulas::isPresent);
        return new FunctionUse(
                new Join(List.copyOf(body.scans()), Lists.concat(body.conditions(), present)), arguments);
    }

    /** Up to {@code limit} of the distinct tuples of arguments. */
    public Select tuples(long limit) {
        int owner = Numbers.above(rows).next();
        Map<Variable, Expression> keys = new LinkedHashMap<>();
        List<Expression> columns = new ArrayList<>();
        for (Expression argument : arguments) {
            Expression value = Expressions.exact(argument);
            Variable key = new Variable(owner, "k" + columns.size(), value.type());
            boolean constant = Trees.variables(value).isEmpty();
            if (!constant) {
                keys.put(key, value);
            }
            columns.add(constant ? value : key);
        }
        return Select.of(
                keys.isEmpty()
                        ? new Slice(rows, List.of(), 0, 1)
                        : new Slice(new Group(rows, keys, Map.of()), List.of(), 0, limit),
                columns);
    }
}
