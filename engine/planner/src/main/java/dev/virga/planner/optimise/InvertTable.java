package dev.virga.planner.optimise;

import static dev.virga.planner.plan.Expressions.FALSE;
import static dev.virga.planner.plan.Expressions.TRUE;
import static dev.virga.planner.plan.Expressions.and;
import static dev.virga.planner.plan.Expressions.conjuncts;

import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Call;
import dev.virga.planner.plan.Expression.Constant;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Operator;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Join;
import dev.virga.planner.plan.Plan.Scan;
import dev.virga.planner.plan.Table;
import dev.virga.planner.plan.Trees;
import java.util.List;
import java.util.Optional;

/**
 * Keeps only the rows of an inline table that match a constant. For a table function compared with an IRI, this is its
 * inverse: the database gets just the arguments that give that IRI.
 *
 * <p>Sound because the condition stays, and is true of no row that is left out.
 */
final class InvertTable implements Rewrite {
    @Override
    public Optional<Plan> apply(Plan plan) {
        if (!(plan instanceof Join join)) {
            return Optional.empty();
        }
        List<Plan> inputs =
                Lists.map(join.inputs(), input -> input instanceof Scan scan ? narrow(scan, join.conditions()) : input);
        return inputs.equals(join.inputs()) ? Optional.empty() : Optional.of(new Join(inputs, join.conditions()));
    }

    private static Scan narrow(Scan scan, List<Expression> conditions) {
        Table table = scan.table();
        if (!(table.origin() instanceof Table.Inline(List<List<Constant>> all))) {
            return scan;
        }
        List<Variable> columns = scan.variables();
        Expression own = and(conditions.stream()
                .filter(condition -> isByConstant(condition) && columns.containsAll(Trees.variables(condition)))
                .toList());
        if (own.equals(TRUE)) {
            return scan;
        }
        List<List<Constant>> rows = all.stream()
                .filter(row -> !conjuncts(Trees.substitute(own, column -> row.get(columns.indexOf(column))))
                        .contains(FALSE))
                .toList();
        return rows.size() == all.size()
                ? scan
                : new Scan(
                        scan.id(),
                        new Table(table.name(), new Table.Inline(rows), table.columns(), table.keys()),
                        scan.rule());
    }

    private static boolean isByConstant(Expression condition) {
        return condition instanceof Call(Operator operator, List<Expression> arguments)
                && (operator == Operator.OR
                        ? arguments.stream().allMatch(InvertTable::isByConstant)
                        : operator == Operator.EQUAL && arguments.getLast() instanceof Constant);
    }
}
