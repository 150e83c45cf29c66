package dev.virga.planner.optimise;

import static dev.virga.planner.plan.Expressions.TRUE;
import static dev.virga.planner.plan.Expressions.and;
import static dev.virga.planner.plan.Expressions.conjuncts;
import static dev.virga.planner.plan.Expressions.when;
import static java.util.Objects.requireNonNull;

import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Aggregate;
import dev.virga.planner.plan.Plan.Extend;
import dev.virga.planner.plan.Plan.Group;
import dev.virga.planner.plan.Plan.Join;
import dev.virga.planner.plan.Plan.Scan;
import dev.virga.planner.plan.ValueType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Answers a star of patterns over one table with one scan, when its subject is a text that several rows may give. The
 * rows are grouped by that text, and each pattern takes the distinct values of its own column in the group.
 *
 * <p>Sound because each pattern is a set of pairs of subject and value, and their join on the subject is, for each
 * subject, the product of its sets of values. Merging the scans would not be: it misses the pairs from different rows.
 */
final class GroupStar implements Rewrite {
    /** A pattern: distinct keys over one filtered scan. */
    private record Ray(Group group, Scan scan, Expression condition) {
        /** This pattern's keys that are the same function of the row as the other's key, and joined with it. */
        Optional<Variable> keyLike(Ray other, Variable key, Facts facts) {
            Expression value =
                    scan.insteadOf(other.scan, requireNonNull(other.group.keys().get(key)));
            return group.keys().keySet().stream()
                    .filter(own -> scan.table().equals(other.scan.table())
                            && value.equals(group.keys().get(own))
                            && facts.equalTo(key).contains(own))
                    .findFirst();
        }
    }

    @Override
    public Optional<Plan> apply(Plan plan) {
        if (!(plan instanceof Join join)) {
            return Optional.empty();
        }
        List<Ray> rays = Lists.flatMap(Lists.only(join.inputs(), Group.class), GroupStar::ray);
        Facts facts = Facts.of(join);
        for (Ray hub : rays) {
            for (Variable text : hub.group().keys().keySet()) {
                List<Ray> star = rays.stream()
                        .filter(ray -> ray.keyLike(hub, text, facts).isPresent())
                        .toList();
                List<Variable> subject = hub.group().keys().keySet().stream()
                        .filter(key -> star.stream()
                                .allMatch(ray -> ray.keyLike(hub, key, facts).isPresent()))
                        .toList();
                List<Ray> narrow = star.stream()
                        .filter(ray -> ray.group().keys().size() <= subject.size() + 1)
                        .toList();
                if (narrow.size() > 1 && narrow.contains(hub) && isAmbiguous(hub, text, subject)) {
                    return Optional.of(group(join, hub, subject, narrow, facts));
                }
            }
        }
        return Optional.empty();
    }

    private static List<Ray> ray(Group group) {
        Join body = Join.of(group.input());
        return group.isDistinct() && body.inputs().size() == 1 && body.inputs().getFirst() instanceof Scan scan
                ? List.of(new Ray(group, scan, and(body.conditions())))
                : List.of();
    }

    /** A star on plain columns is left alone: indexes serve it, and if they are a key, its scans merge. */
    private static boolean isAmbiguous(Ray hub, Variable text, List<Variable> subject) {
        Map<Variable, Expression> keys = hub.group().keys();
        return !(keys.get(text) instanceof Variable)
                && !Facts.of(hub.group().input()).isKey(Lists.map(subject, key -> requireNonNull(keys.get(key))));
    }

    private static Plan group(Join join, Ray hub, List<Variable> subject, List<Ray> rays, Facts facts) {
        List<List<Expression>> conditions =
                Lists.map(rays, ray -> conjuncts(hub.scan().insteadOf(ray.scan(), ray.condition())));
        List<Expression> common = conditions.getFirst().stream()
                .filter(test -> conditions.stream().allMatch(own -> own.contains(test)))
                .toList();
        Map<Variable, Expression> keys = new LinkedHashMap<>(hub.group().keys());
        keys.keySet().retainAll(subject);
        Map<Variable, Expression> aliases = new LinkedHashMap<>();
        Map<Variable, Aggregate> values = new LinkedHashMap<>();
        for (int i = 0; i < rays.size(); i++) {
            Ray ray = rays.get(i);
            Map<Variable, Expression> rest = new LinkedHashMap<>(ray.group().keys());
            for (Variable key : subject) {
                Variable own = ray.keyLike(hub, key, facts).orElseThrow();
                rest.remove(own);
                aliases.put(own, key);
            }
            Expression filter = and(conditions.get(i).stream()
                    .filter(test -> !common.contains(test))
                    .toList());
            if (rest.isEmpty() && !filter.equals(TRUE)) {
                rest.put(new Variable(ray.scan().id(), " matches", ValueType.BOOLEAN), TRUE);
            }
            rest.forEach((variable, value) -> values.put(
                    variable,
                    new Aggregate(
                            Aggregate.Kind.EACH, true, when(filter, hub.scan().insteadOf(ray.scan(), value)))));
        }
        aliases.keySet().removeAll(subject);
        List<Plan> others = new ArrayList<>(join.inputs());
        others.removeAll(Lists.map(rays, Ray::group));
        Plan star = new Extend(new Group(new Join(List.of(hub.scan()), common), keys, values), aliases);
        return new Join(Lists.plus(others, star), join.conditions());
    }
}
