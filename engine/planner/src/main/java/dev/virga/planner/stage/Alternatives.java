package dev.virga.planner.stage;

import static dev.virga.planner.plan.Expressions.TRUE;
import static dev.virga.planner.plan.Expressions.conjuncts;
import static dev.virga.planner.plan.Expressions.or;
import static java.util.Objects.requireNonNull;

import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Constant;
import dev.virga.planner.plan.Expression.Exists;
import dev.virga.planner.plan.Expressions;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Membership;
import dev.virga.planner.plan.Plan.Join;
import dev.virga.planner.plan.Plan.Scan;
import dev.virga.planner.plan.Table;
import dev.virga.planner.unfold.Numbers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes a long disjunction as a look into a table, which a database can hash, or use to drive an index. */
final class Alternatives {
    private static final int MOST_WRITTEN_OUT = 64;

    private Alternatives() {}

    /** True where one of the tests is. Of many tests only the equalities are kept, so it may be true elsewhere too. */
    static Expression atLeast(List<Expression> tests, Numbers numbers) {
        List<Expression> alternatives = Expressions.disjuncts(or(tests));
        if (alternatives.size() <= MOST_WRITTEN_OUT) {
            return or(alternatives);
        }
        return or(Lists.map(
                Lists.groups(Lists.map(alternatives, Alternatives::equalities), Map::keySet),
                alike -> lookUp(alike, numbers)));
    }

    private static Map<Expression, Constant> equalities(Expression test) {
        Map<Expression, Constant> equalities = new LinkedHashMap<>();
        for (Expression conjunct : conjuncts(test)) {
            Membership.of(conjunct)
                    .filter(membership -> membership.forms().size() == 1)
                    .ifPresent(one -> equalities.put(
                            one.value(),
                            new Constant(one.value().type(), one.forms().getFirst())));
        }
        return equalities;
    }

    private static Expression lookUp(List<Map<Expression, Constant>> rows, Numbers numbers) {
        List<Expression> values = List.copyOf(rows.getFirst().keySet());
        if (values.isEmpty()) {
            return TRUE;
        }
        Table.Inline cells =
                new Table.Inline(Lists.map(rows, row -> Lists.map(values, value -> requireNonNull(row.get(value)))));
        Scan keys = new Scan(numbers.next(), new Table("keys", cells, Table.columnsFor(values), List.of()), null);
        return new Exists(new Join(List.of(keys), Expressions.pairwise(values, keys.variables())));
    }
}
