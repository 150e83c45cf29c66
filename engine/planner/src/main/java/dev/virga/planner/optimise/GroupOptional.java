package dev.virga.planner.optimise;

import static dev.virga.planner.plan.Expressions.and;
import static dev.virga.planner.plan.Expressions.equal;
import static dev.virga.planner.plan.Expressions.notNull;
import static dev.virga.planner.plan.Expressions.when;

import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Aggregate;
import dev.virga.planner.plan.Plan.Extend;
import dev.virga.planner.plan.Plan.Group;
import dev.virga.planner.plan.Plan.Join;
import dev.virga.planner.plan.Plan.LeftJoin;
import dev.virga.planner.plan.Trees;
import java.util.List;
import java.util.Optional;

/**
 * Adds an OPTIONAL pattern to the {@link Star} of its subject.
 *
 * <p>Sound as {@link GroupStar} is, where the subject is all that the OPTIONAL is joined on, and it has one value: a subject
 * with no such value keeps its row, with a NULL.
 */
final class GroupOptional implements Rewrite {
    @Override
    public Optional<Plan> apply(Plan plan) {
        if (!(plan instanceof LeftJoin(Plan left, Plan right, List<Expression> on)
                && right instanceof Group optional
                && optional.isDistinct())) {
            return Optional.empty();
        }
        Facts matched = Facts.of(List.of(left), on);
        for (Group required : groups(left)) {
            Star.Pair pair = Star.Pair.of(required, optional, matched).orElse(null);
            if (pair == null || pair.second().values().size() != 1) {
                continue;
            }
            List<Expression> sameSubject =
                    Lists.map(pair.aliases().entrySet(), alias -> equal(alias.getKey(), alias.getValue()));
            if (Facts.of(List.of(left), sameSubject).implies(and(on))) {
                Expression found =
                        notNull(pair.second().values().keySet().iterator().next());
                Plan starred = replace(left, required, pair.merged(Aggregate.Kind.EACH_OR_NULL));
                return Optional.of(
                        new Extend(starred, Lists.mapValues(pair.aliases(), subject -> when(found, subject))));
            }
        }
        return Optional.empty();
    }

    /** The groups that reach the top row by row, so that repeating their rows repeats the plan's. */
    private static List<Group> groups(Plan plan) {
        if (plan instanceof Join join) {
            return Lists.flatMap(join.inputs(), GroupOptional::groups);
        }
        return plan instanceof LeftJoin join ? groups(join.left()) : Lists.only(List.of(plan), Group.class);
    }

    private static Plan replace(Plan plan, Group old, Group star) {
        return plan.equals(old) ? star : Trees.map(plan, input -> replace(input, old, star), value -> value);
    }
}
