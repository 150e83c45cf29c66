package dev.virga.planner.unfold;

import static dev.virga.planner.plan.Expressions.FALSE;
import static dev.virga.planner.plan.Expressions.and;

import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Join;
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
        other.values.forEach((variable, value) -> merged.merge(variable, value, Choice::mergedWith));
        return new Branch(new Join(List.of(plan, other.plan), List.of()), merged);
    }
}
