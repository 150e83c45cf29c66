package dev.virga.planner.optimise;

import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Apply;
import dev.virga.planner.plan.Expression.Call;
import dev.virga.planner.plan.Expression.Exists;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Operator;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Group;
import dev.virga.planner.plan.Plan.Join;
import dev.virga.planner.plan.Trees;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Moves an EXISTS from below a DISTINCT to above it, where the rest of the query may make it needless. So too the test that a
 * function gives an IRI, which may then wait until the SQL has run.
 *
 * <p>Sound when it uses only columns that the DISTINCT keeps, so that it treats all duplicates alike.
 */
final class LiftExists implements Rewrite {
    @Override
    public Optional<Plan> apply(Plan plan) {
        if (!(plan instanceof Group group && group.isDistinct() && group.input() instanceof Join join)) {
            return Optional.empty();
        }
        Map<Expression, Expression> kept = Lists.zip(
                List.copyOf(group.keys().values()), List.copyOf(group.keys().keySet()));
        return join.conditions().stream()
                .filter(test -> (test instanceof Exists || isGivenButNotKept(test, kept))
                        && kept.keySet().containsAll(Trees.variables(test)))
                .findFirst()
                .map(test -> new Join(
                        List.of(new Group(
                                new Join(join.inputs(), Lists.without(join.conditions(), test)),
                                group.keys(),
                                Map.of())),
                        List.of(Trees.substitute(test, variable -> kept.getOrDefault(variable, variable)))));
    }

    private static boolean isGivenButNotKept(Expression test, Map<Expression, Expression> kept) {
        return test instanceof Call(Operator operator, List<Expression> arguments)
                && operator == Operator.NOT_NULL
                && arguments.getFirst() instanceof Apply call
                && !kept.containsKey(call);
    }
}
