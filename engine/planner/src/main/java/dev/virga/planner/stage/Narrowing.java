package dev.virga.planner.stage;

import static dev.virga.planner.plan.Expressions.TRUE;
import static dev.virga.planner.plan.Expressions.equal;
import static dev.virga.planner.plan.Expressions.notNull;
import static dev.virga.planner.plan.Expressions.text;

import dev.virga.model.Iris;
import dev.virga.model.UriFunction;
import dev.virga.planner.optimise.Facts;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Apply;
import dev.virga.planner.plan.Expression.Call;
import dev.virga.planner.plan.Expression.Constant;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Membership;
import dev.virga.planner.plan.Operator;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Aggregate;
import dev.virga.planner.plan.Plan.Extend;
import dev.virga.planner.plan.Plan.Group;
import dev.virga.planner.plan.Plan.Join;
import dev.virga.planner.plan.Plan.Slice;
import dev.virga.planner.plan.Select;
import dev.virga.planner.plan.Trees;
import dev.virga.planner.plan.ValueType;
import dev.virga.planner.term.Equality;
import dev.virga.planner.term.Matches;
import dev.virga.planner.unfold.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Works out which rows at a site matter. Where an expression must equal one of a few values, be they constants or the keys
 * of a small neighbour, it becomes a condition; for a function's result, through the inverse.
 */
final class Narrowing {
    /** Up to this many rows are few. */
    private static final int FEW_ROWS = 20_000;

    /** Asking a more intricate neighbour for its keys is likely to cost more than it saves. */
    private static final int MOST_SCANS_ASKED = 32;

    private final Stages stages;
    private final Numbers numbers;

    /** Tests lower it, so that their few rows are narrowed too. */
    private final int smallEnough = Integer.getInteger("virga.smallEnough", 200);

    private final Islands islands = new Islands();
    private final Map<Select, Optional<List<String>>> peeks = new HashMap<>();
    private final Map<List<Object>, Expression> tests = new HashMap<>();

    Narrowing(Stages stages, Numbers numbers) {
        this.stages = stages;
        this.numbers = numbers;
    }

    /** Whether so few rows are not worth narrowing further. */
    boolean isSmallEnough(int size) {
        return size <= smallEnough;
    }

    /** The site, with no neighbours if it is small enough without their keys. */
    Site focused(Site site) {
        Site alone = new Site(site.node(), List.of(), site.conditions(), site.needed());
        return site.others().isEmpty()
                        || size(alone).filter(this::isSmallEnough).isPresent()
                ? alone
                : site;
    }

    /** The site's rows: all that matter, and perhaps others. */
    Plan rows(Site site) {
        Set<Variable> own = Trees.visible(site.node());
        Facts facts = Facts.of(List.of(), site.conditions());
        Predicate<Expression> isOwn = value -> own.containsAll(Trees.variables(value));
        List<Expression> conditions = new ArrayList<>(site.conditions().stream()
                .filter(isOwn.and(test -> Trees.calls(test).isEmpty()))
                .toList());
        site.conditions().stream()
                .filter(test -> !conditions.contains(test))
                .flatMap(test -> compared(test).stream())
                .filter(isOwn.and(value -> !(value instanceof Constant)))
                .distinct()
                .toList()
                .forEach(value -> forms(facts.equalTo(value), site)
                        .ifPresent(forms -> conditions.add(
                                tests.computeIfAbsent(List.of(value, forms), key -> among(value, forms)))));
        return new Join(List.of(uncorrelated(site.node(), Trees.free(site.node()))), conditions);
    }

    /** Inside an EXISTS, the conditions on the outer row are left out. */
    private static Plan uncorrelated(Plan plan, Set<Variable> outer) {
        if (outer.isEmpty()) {
            return plan;
        }
        Plan node = Trees.map(plan, input -> uncorrelated(input, outer), value -> value);
        return node instanceof Join(List<Plan> inputs, List<Expression> conditions)
                ? new Join(
                        inputs,
                        conditions.stream()
                                .filter(test -> !Trees.uses(test, outer))
                                .toList())
                : node;
    }

    /** About how many rows there are, if they are few. */
    Optional<Integer> size(Site site) {
        Variable count = new Variable(0, "count", ValueType.INTEGER);
        Plan counted = new Group(
                firstOf(rows(site)), Map.of(), Map.of(count, new Aggregate(Aggregate.Kind.COUNT, false, TRUE)));
        return Optional.of(counted)
                .filter(islands::isRunnable)
                .flatMap(plan -> peek(plan, count))
                .map(answer -> Integer.valueOf(answer.getFirst()))
                .filter(size -> size <= FEW_ROWS);
    }

    /** The lexical forms that a value can have in the rows that matter, if they are few. */
    Optional<List<String>> forms(Expression value, Site site) {
        return forms(Facts.of(List.of(), site.conditions()).equalTo(value), site);
    }

    private Optional<List<String>> forms(Set<Expression> same, Site site) {
        return site.conditions().stream()
                .flatMap(test -> Membership.of(test).stream())
                .filter(membership -> same.contains(membership.value()))
                .map(Membership::forms)
                .findFirst()
                .or(() -> same.stream()
                        .flatMap(other -> keys(other, site).stream())
                        .findFirst());
    }

    private Optional<List<String>> keys(Expression value, Site site) {
        Set<Variable> used = Trees.variables(value);
        return site.others().stream()
                .filter(other -> Trees.calls(value).isEmpty()
                        && !Collections.disjoint(used, islands.visible(other))
                        && islands.isRunnable(other)
                        && Trees.scans(other, List.of()).size() <= MOST_SCANS_ASKED)
                .findFirst()
                .map(other -> islands.around(other, site.others(), site.conditions()))
                .filter(island -> Trees.visible(island).containsAll(used))
                .flatMap(island -> peek(firstOf(new Join(List.of(island), List.of(notNull(value)))), value))
                .filter(keys -> keys.size() <= FEW_ROWS)
                .map(keys -> keys.stream().distinct().toList());
    }

    private static List<Expression> compared(Expression test) {
        return test instanceof Call call && call.operator() == Operator.EQUAL
                ? call.arguments()
                : Membership.of(test).map(Membership::value).stream().toList();
    }

    private Expression among(Expression value, List<String> forms) {
        if (value instanceof Apply call) {
            UriFunction function = call.function();
            List<String> iris = forms.stream()
                    .filter(form ->
                            form.startsWith(function.traits().prefix()) && (!call.givesIris() || Iris.isValid(form)))
                    .toList();
            return stages.inverse(function, iris)
                    .map(alternatives -> Alternatives.atLeast(
                            Lists.map(alternatives, matches -> Matches.all(call, matches)), numbers))
                    .orElse(TRUE);
        }
        if (!Trees.calls(value).isEmpty()) {
            return TRUE;
        }
        return Alternatives.atLeast(
                Lists.map(
                        forms,
                        form -> value.type() == ValueType.TEXT
                                ? Equality.of(value, text(form))
                                : equal(value, new Constant(value.type(), form))),
                numbers);
    }

    private static Plan firstOf(Plan rows) {
        return new Slice(withDuplicates(rows), List.of(), 0, FEW_ROWS + 1);
    }

    /** A DISTINCT would read all of a large table before the limit could stop it. */
    private static Plan withDuplicates(Plan plan) {
        return switch (plan) {
            case Group group when group.isDistinct() -> new Extend(withDuplicates(group.input()), group.keys());
            case Group group -> group;
            case Slice slice -> slice;
            default -> Trees.map(plan, Narrowing::withDuplicates, value -> value);
        };
    }

    private Optional<List<String>> peek(Plan rows, Expression value) {
        return peeks.computeIfAbsent(Select.of(rows, List.of(value)), stages::peek);
    }
}
