package dev.virga.planner.optimise;

import static dev.virga.planner.plan.Expressions.TRUE;
import static dev.virga.planner.plan.Expressions.and;
import static dev.virga.planner.plan.Expressions.when;

import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Aggregate;
import dev.virga.planner.plan.Plan.Group;
import dev.virga.planner.plan.Plan.Join;
import dev.virga.planner.plan.Plan.Scan;
import dev.virga.planner.plan.ValueType;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Patterns about one subject, read from one scan: the rows are grouped by the subject, and each pattern takes the distinct
 * values of its own column in the group. A single pattern is a star too.
 */
record Star(
        Scan scan, List<Expression> conditions, Map<Variable, Expression> subject, Map<Variable, Aggregate> values) {
    /** Two stars on one subject, and for each subject variable of the second, that of the first. */
    record Pair(Star first, Star second, Map<Variable, Expression> aliases) {
        /** Only if the subject is a text that several rows may give. Columns are better served by indexes and keys. */
        static Optional<Pair> of(Group first, Group second, Facts joined) {
            Scan one = scanOf(first);
            Scan other = scanOf(second);
            if (one == null || other == null || !one.table().equals(other.table())) {
                return Optional.empty();
            }
            Map<Variable, Expression> aliases = new LinkedHashMap<>();
            second.keys()
                    .forEach((alias, value) -> first.keys().forEach((key, same) -> {
                        if (joined.equalTo(key).contains(alias)
                                && one.insteadOf(other, value).equals(same)) {
                            aliases.put(alias, key);
                        }
                    }));
            return Star.of(first, one, aliases.values())
                    .filter(Star::isAmbiguous)
                    .flatMap(star ->
                            Star.of(second, other, aliases.keySet()).map(added -> new Pair(star, added, aliases)));
        }

        /** The second's values are of the given kind. Conditions that the two do not share apply to their own values. */
        Group merged(Aggregate.Kind kind) {
            List<Expression> theirs = Lists.map(second.conditions, test -> first.scan.insteadOf(second.scan, test));
            List<Expression> shared =
                    first.conditions.stream().filter(theirs::contains).toList();
            Map<Variable, Aggregate> values = new LinkedHashMap<>(first.valuesWhere(first.conditions, shared));
            second.valuesWhere(theirs, shared)
                    .forEach((variable, value) -> values.put(
                            variable,
                            new Aggregate(
                                    value.kind() == Aggregate.Kind.EACH ? kind : value.kind(),
                                    true,
                                    first.scan.insteadOf(second.scan, value.argument()))));
            return new Group(new Join(List.of(first.scan), shared), first.subject, values);
        }
    }

    private static @Nullable Scan scanOf(Group group) {
        List<Plan> inputs = Join.of(group.input()).inputs();
        return inputs.size() == 1 && inputs.getFirst() instanceof Scan scan ? scan : null;
    }

    private static Optional<Star> of(Group group, Scan scan, Collection<? extends Expression> subjectVariables) {
        Map<Variable, Expression> subject = new LinkedHashMap<>(group.keys());
        Map<Variable, Expression> rest = new LinkedHashMap<>(group.keys());
        subject.keySet().retainAll(subjectVariables);
        rest.keySet().removeAll(subjectVariables);
        boolean isStar = group.isDistinct()
                ? rest.size() <= 1
                : rest.isEmpty()
                        && group.aggregates().values().stream()
                                .allMatch(value -> value.kind().repeatsRow());
        if (!isStar || !group.keys().values().stream().allMatch(Facts.of(group.input())::isPresent)) {
            return Optional.empty();
        }
        Map<Variable, Aggregate> values = new LinkedHashMap<>(group.aggregates());
        rest.forEach((variable, value) -> values.put(variable, new Aggregate(Aggregate.Kind.EACH, true, value)));
        return Optional.of(new Star(scan, Join.of(group.input()).conditions(), subject, values));
    }

    private boolean isAmbiguous() {
        return !subject.values().stream().allMatch(Variable.class::isInstance)
                && !Facts.of(List.of(scan), conditions).isKey(subject.values());
    }

    /** A star with no value of its own still needs a row that meets its conditions. */
    private Map<Variable, Aggregate> valuesWhere(List<Expression> all, List<Expression> shared) {
        Expression own = and(all.stream().filter(test -> !shared.contains(test)).toList());
        Map<Variable, Aggregate> required = new LinkedHashMap<>(values);
        if (!own.equals(TRUE) && values.values().stream().noneMatch(value -> value.kind() == Aggregate.Kind.EACH)) {
            required.put(
                    new Variable(scan.id(), "@matches", ValueType.BOOLEAN),
                    new Aggregate(Aggregate.Kind.EACH, true, TRUE));
        }
        return Lists.mapValues(required, value -> new Aggregate(value.kind(), true, when(own, value.argument())));
    }
}
