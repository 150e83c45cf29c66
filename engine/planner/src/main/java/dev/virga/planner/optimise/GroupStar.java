package dev.virga.planner.optimise;

import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Aggregate;
import dev.virga.planner.plan.Plan.Extend;
import dev.virga.planner.plan.Plan.Group;
import dev.virga.planner.plan.Plan.Join;
import java.util.List;
import java.util.Optional;

/**
 * Makes one {@link Star} of two that are joined on an ambiguous subject, so that they cost one scan.
 *
 * <p>Sound because each pattern is a set of pairs of subject and value, and their join is, for each subject, the product of
 * its sets of values. Merging the scans would not be: it misses the pairs that come from different rows.
 */
final class GroupStar implements Rewrite {
    @Override
    public Optional<Plan> apply(Plan plan) {
        if (!(plan instanceof Join join)) {
            return Optional.empty();
        }
        List<Group> groups = Lists.only(join.inputs(), Group.class);
        Facts facts = Facts.of(join);
        for (int i = 0; i < groups.size(); i++) {
            Group first = groups.get(i);
            for (Group second : groups.subList(i + 1, groups.size())) {
                Optional<Plan> star = Star.Pair.of(first, second, facts)
                        .map(pair -> new Extend(pair.merged(Aggregate.Kind.EACH), pair.aliases()));
                if (star.isPresent()) {
                    List<Plan> others = Lists.without(Lists.without(join.inputs(), first), second);
                    return Optional.of(new Join(Lists.plus(others, star.get()), join.conditions()));
                }
            }
        }
        return Optional.empty();
    }
}
