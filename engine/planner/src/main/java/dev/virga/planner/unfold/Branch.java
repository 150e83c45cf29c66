package dev.virga.planner.unfold;

import static dev.virga.planner.plan.Expressions.FALSE;
import static dev.virga.planner.plan.Expressions.and;
import static dev.virga.planner.plan.Expressions.not;

import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Join;
import dev.virga.planner.plan.Trees;
import dev.virga.planner.term.Choice;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.jena.sparql.core.Var;

/** One solution for each row of a plan. A list of branches is their union, as a bag. */
public record Branch(Plan plan, Map<Var, Choice> values) {
    public static final Branch UNIT = new Branch(new Join(List.of(), List.of()), Map.of());

    /** Splitting repeats the plan, and a chain of splits would double it each time. */
    private static final int MOST_SCANS_SPLIT = 12;

    public Choice value(Var variable) {
        return values.getOrDefault(variable, Choice.UNBOUND);
    }

    /** No branch at all if the condition is provably never true. */
    public List<Branch> where(Expression condition) {
        Join filter = new Join(List.of(plan), List.of(condition));
        if (filter.conditions().contains(FALSE)) {
            return List.of();
        }
        return List.of(filter.conditions().isEmpty() ? this : new Branch(filter, values));
    }

    public Branch with(Var variable, Choice value) {
        Map<Var, Choice> more = new LinkedHashMap<>(values);
        more.put(variable, value);
        return new Branch(plan, more);
    }

    public Branch keep(Predicate<Var> wanted) {
        Map<Var, Choice> kept = new LinkedHashMap<>(values);
        kept.keySet().removeIf(wanted.negate());
        return new Branch(plan, kept);
    }

    /** Binds a variable, keeping only the rows in which it has no other value. */
    public List<Branch> assign(Var variable, Choice value) {
        return with(variable, value(variable).mergedWith(value))
                .where(value(variable).compatibleWith(value));
    }

    /**
     * The same rows, split by whether a variable is bound if that is all they are joined on. "Unbound or equal" makes a
     * database try every pair of rows, where it can hash "equal".
     */
    public List<Branch> byBinding(List<Branch> others) {
        List<Var> joined = values.keySet().stream()
                .filter(variable -> !value(variable).terms().isEmpty()
                        && !others.isEmpty()
                        && others.stream()
                                .allMatch(other -> other.value(variable).certain()))
                .toList();
        if (joined.isEmpty()
                || joined.stream().anyMatch(variable -> value(variable).certain())
                || Trees.scans(plan, List.of()).size() > MOST_SCANS_SPLIT) {
            return List.of(this);
        }
        Var variable = joined.getFirst();
        Choice value = value(variable);
        return Lists.concat(
                with(variable, new Choice(value.terms(), true)).where(value.bound()),
                with(variable, Choice.UNBOUND).where(not(value.bound())));
    }

    List<Var> shared(Branch other) {
        return values.keySet().stream().filter(other.values::containsKey).toList();
    }

    Expression compatibleWith(Branch other) {
        List<Expression> tests = new ArrayList<>();
        for (Var variable : shared(other)) {
            tests.add(value(variable).compatibleWith(other.value(variable)));
            if (tests.getLast().equals(FALSE)) {
                break;
            }
        }
        return and(tests);
    }

    /** The product with another branch, whose values are right in the rows where the two are compatible. */
    Branch pairedWith(Branch other) {
        Map<Var, Choice> merged = new LinkedHashMap<>(values);
        other.values.forEach((variable, value) ->
                merged.merge(variable, value, (mine, theirs) -> NotInSql.unlessModest(mine.mergedWith(theirs))));
        return new Branch(new Join(List.of(plan, other.plan), List.of()), merged);
    }
}
