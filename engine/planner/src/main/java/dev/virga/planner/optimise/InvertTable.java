package dev.virga.planner.optimise;

import static dev.virga.planner.plan.Expressions.or;

import dev.virga.model.UriFunction;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Apply;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Membership;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Join;
import dev.virga.planner.term.Matches;
import dev.virga.plugin.Match;
import java.util.List;
import java.util.Optional;

/**
 * Where a table function is compared with IRIs, compares its arguments with the keys that give those IRIs instead.
 *
 * <p>Sound because a table's inverse is exact, and a join's condition drops a row whether it is false or NULL.
 */
final class InvertTable implements Rewrite {
    /** More are better sent as a table. */
    private static final int MOST_KEYS = 100;

    @Override
    public Optional<Plan> apply(Plan plan) {
        if (!(plan instanceof Join(List<Plan> inputs, List<Expression> conditions))) {
            return Optional.empty();
        }
        List<Expression> inverted = Lists.map(conditions, InvertTable::invert);
        return inverted.equals(conditions) ? Optional.empty() : Optional.of(new Join(inputs, inverted));
    }

    private static Expression invert(Expression condition) {
        if (Membership.of(condition).orElse(null) instanceof Membership(Apply call, List<String> iris)
                && call.function() instanceof UriFunction.Table table) {
            List<List<Match>> keys = Lists.flatMap(iris, table::inverse);
            if (keys.size() <= MOST_KEYS) {
                return or(Lists.map(keys, key -> Matches.all(call, key)));
            }
        }
        return condition;
    }
}
