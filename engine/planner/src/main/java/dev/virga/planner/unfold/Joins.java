package dev.virga.planner.unfold;

import static dev.virga.planner.plan.Expressions.FALSE;
import static dev.virga.planner.plan.Expressions.TRUE;
import static dev.virga.planner.plan.Expressions.and;
import static dev.virga.planner.plan.Expressions.not;
import static dev.virga.planner.plan.Expressions.notNull;
import static dev.virga.planner.plan.Expressions.or;

import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Exists;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Extend;
import dev.virga.planner.plan.Plan.LeftJoin;
import dev.virga.planner.plan.ValueType;
import dev.virga.planner.term.Choice;
import dev.virga.planner.term.Shape;
import dev.virga.planner.term.Term;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.jena.sparql.core.Var;

/**
 * The operators that combine two patterns. Each is distributed over the branches, so that pairs whose terms can never
 * meet are dropped, and the rest join on columns. Distribution can grow exponentially, so it is bounded: past the bound a
 * side is merged into one branch first.
 */
public final class Joins {
    private static final int MOST_BRANCHES = 32;
    private static final int MOST_PAIRS_TRIED = 50_000;

    private final Numbers numbers;
    private final Unions unions;

    public Joins(Numbers numbers) {
        this.numbers = numbers;
        this.unions = new Unions(numbers);
    }

    public List<Branch> join(List<Branch> left, List<Branch> right) {
        int longer = Math.max(left.size(), right.size());
        if ((long) left.size() * right.size() <= Math.max(MOST_PAIRS_TRIED, longer)) {
            List<Branch> pairs = Lists.flatMap(
                    Lists.flatMap(left, one -> one.byBinding(right)),
                    one -> Lists.flatMap(right, other -> pairs(one, other)));
            if (longer < 2
                    || (pairs.size() <= Math.max(MOST_BRANCHES, longer)
                            && Unions.isModest(pairs, Lists.concat(left, right)))) {
                return pairs;
            }
        }
        boolean mergeLeft = right.size() < 2 || (left.size() > 1 && left.size() < right.size());
        return mergeLeft ? join(List.of(unions.merge(left)), right) : join(left, List.of(unions.merge(right)));
    }

    private static List<Branch> pairs(Branch one, Branch other) {
        return Lists.flatMap(
                other.byBinding(List.of(one)), part -> one.pairedWith(part).where(one.compatibleWith(part)));
    }

    /** {@code filter} is given the solution that a match would make. */
    public Branch optional(Branch left, List<Branch> right, Function<Branch, Expression> filter) {
        List<Branch> candidates = compatible(left, right);
        if (candidates.isEmpty()) {
            return left;
        }
        Branch other = unions.merge(candidates);
        Expression condition = and(left.compatibleWith(other), filter.apply(left.pairedWith(other)));
        Variable marker = new Variable(numbers.next(), "matched", ValueType.BOOLEAN);
        Map<Var, Choice> values = new LinkedHashMap<>(left.values());
        other.values()
                .forEach((variable, value) -> values.merge(
                        variable,
                        ifMatched(value, marker),
                        (first, second) -> NotInSql.unlessModest(first.orElse(second))));
        Plan marked = new Extend(other.plan(), Map.of(marker, TRUE));
        return new Branch(new LeftJoin(left.plan(), marked, List.of(condition)), values);
    }

    public List<Branch> minus(Branch left, List<Branch> right) {
        List<Branch> removers = Lists.flatMap(compatible(left, right), other -> {
            Expression sharesOne = or(Lists.map(
                    left.shared(other),
                    variable -> and(
                            left.value(variable).bound(), other.value(variable).bound())));
            return other.where(and(left.compatibleWith(other), sharesOne));
        });
        return left.where(not(any(removers)));
    }

    /** Whether a solution of {@code inner} is compatible with the outer one, and passes the filter along with it. */
    public static Expression exists(Branch outer, List<Branch> inner, Function<Branch, Expression> filter) {
        return any(Lists.flatMap(
                compatible(outer, inner),
                other -> other.where(and(outer.compatibleWith(other), filter.apply(outer.pairedWith(other))))));
    }

    private static Expression any(List<Branch> branches) {
        return or(Lists.map(branches, branch -> new Exists(branch.plan())));
    }

    private static List<Branch> compatible(Branch branch, List<Branch> others) {
        return others.stream()
                .filter(other -> !branch.compatibleWith(other).equals(FALSE))
                .toList();
    }

    /** Where there was no match, a term's own columns are NULL. A term with no column needs the marker. */
    private static Choice ifMatched(Choice value, Variable marker) {
        List<Term> terms = Lists.map(value.terms(), term -> {
            Optional<Expression> column = Shape.slots(term.lexical()).stream()
                    .filter(Variable.class::isInstance)
                    .findFirst();
            return term.onlyIf(notNull(column.orElse(marker)));
        });
        return new Choice(terms, false);
    }
}
