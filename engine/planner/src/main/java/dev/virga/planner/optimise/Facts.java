package dev.virga.planner.optimise;

import static dev.virga.planner.plan.Expressions.conjuncts;

import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Apply;
import dev.virga.planner.plan.Expression.Call;
import dev.virga.planner.plan.Expression.Constant;
import dev.virga.planner.plan.Expression.Template;
import dev.virga.planner.plan.Expressions;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Operator;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Extend;
import dev.virga.planner.plan.Plan.Group;
import dev.virga.planner.plan.Plan.Join;
import dev.virga.planner.plan.Plan.LeftJoin;
import dev.virga.planner.plan.Plan.Scan;
import dev.virga.planner.plan.Plan.Slice;
import dev.virga.planner.plan.Plan.Union;
import dev.virga.planner.plan.Trees;
import dev.virga.planner.plan.ValueType;
import dev.virga.planner.term.Shape;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What holds in every row of a plan: its conditions, which values are equal or not NULL, and its keys. */
public final class Facts {
    /** The scans, groups and unions of which each row has one row. */
    private final List<Plan> leaves = new ArrayList<>();

    private final List<LeftJoin> optionals = new ArrayList<>();
    private final Set<Expression> conditions = new LinkedHashSet<>();
    private final Set<Expression> present = new HashSet<>();
    private final Map<Expression, Set<Expression>> equals = new LinkedHashMap<>();

    private Facts() {}

    static Facts of(Plan plan) {
        return of(List.of(plan), List.of());
    }

    public static Facts of(List<Plan> inputs, List<Expression> conditions) {
        Facts facts = new Facts();
        inputs.forEach(facts::learn);
        conditions.forEach(facts::assume);
        return facts;
    }

    List<Scan> scans() {
        return Lists.only(leaves, Scan.class);
    }

    boolean implies(Expression condition) {
        return conjuncts(condition).stream().allMatch(this::holds);
    }

    boolean isPresent(Expression value) {
        if (value instanceof Constant constant) {
            return constant.lexical() != null;
        }
        return present.contains(value)
                || (isStrict(value) && Trees.operands(value).stream().allMatch(this::isPresent));
    }

    /** The expressions known to have the same value, this one among them. */
    public Set<Expression> equalTo(Expression value) {
        return equals.getOrDefault(value, Set.of(value));
    }

    /** Whether two scans are of one table and agree on a key, and so are on one row. */
    boolean isSameRow(Scan one, Scan other) {
        return one.table().equals(other.table())
                && other.keys().stream()
                        .anyMatch(key -> key.stream()
                                .allMatch(column -> equalTo(Expressions.exact(column))
                                        .contains(Expressions.exact(one.insteadOf(other, column)))));
    }

    /** Whether no two rows agree on all of these values. */
    public boolean isKey(Collection<Expression> values) {
        Set<Expression> known = new HashSet<>(values);
        List<Plan> open = new ArrayList<>(leaves);
        int before;
        do {
            before = known.size();
            List.copyOf(known).forEach(value -> known.addAll(revealedBy(value, known)));
            equals.forEach((value, same) -> known.addAll(isKnown(value, known) ? same : Set.of()));
            for (Plan leaf : List.copyOf(open)) {
                if (isIdentified(leaf, known)) {
                    open.remove(leaf);
                    known.addAll(Trees.visible(leaf));
                }
            }
        } while (known.size() > before);
        return open.isEmpty()
                && optionals.stream()
                        .allMatch(optional -> of(List.of(optional.right()), optional.conditions())
                                .isKey(known));
    }

    private boolean isIdentified(Plan leaf, Set<Expression> known) {
        if (leaf instanceof Scan scan) {
            return scan.keys().stream()
                    .anyMatch(key -> known.containsAll(key) && key.stream().allMatch(this::isPresent));
        }
        return leaf instanceof Group group
                && known.containsAll(group.keys().keySet())
                && group.aggregates().entrySet().stream()
                        .allMatch(entry -> !entry.getValue().kind().repeatsRow() || known.contains(entry.getKey()));
    }

    /** A text gives its slots away if it is injective, or if all of them but one are known. */
    private List<Expression> revealedBy(Expression value, Set<Expression> known) {
        if (!(value instanceof Template) || !isPresent(value)) {
            return List.of();
        }
        List<Expression> slots = Shape.slots(value);
        long unknown =
                slots.stream().filter(slot -> !isKnown(slot, known)).distinct().count();
        return unknown <= 1 || Shape.of(value).isInjective() ? slots : List.of();
    }

    private static boolean isKnown(Expression value, Set<Expression> known) {
        boolean computed = value instanceof Call || value instanceof Template || value instanceof Apply;
        return value instanceof Constant
                || known.contains(value)
                || (computed && Trees.operands(value).stream().allMatch(operand -> isKnown(operand, known)));
    }

    private boolean holds(Expression condition) {
        if (condition instanceof Call(Operator operator, List<Expression> arguments)) {
            Expression first = arguments.getFirst();
            if (operator == Operator.NOT_NULL && isPresent(first)) {
                return true;
            }
            if (operator == Operator.EQUAL && equalTo(first).contains(arguments.getLast()) && isPresent(first)) {
                return true;
            }
        }
        return conditions.contains(condition);
    }

    private void learn(Plan plan) {
        switch (plan) {
            case Scan scan -> {
                leaves.add(scan);
                scan.table().columns().stream()
                        .filter(column -> !column.nullable())
                        .map(scan::variable)
                        .forEach(present::add);
            }
            case Join join -> {
                join.inputs().forEach(this::learn);
                join.conditions().forEach(this::assume);
            }
            case LeftJoin join -> {
                learn(join.left());
                optionals.add(join);
            }
            case Extend extend -> learn(extend.input());
            case Slice slice -> learn(slice.input());
            case Group group -> {
                leaves.add(group);
                Facts inside = of(group.input());
                group.keys().entrySet().stream()
                        .filter(key -> inside.isPresent(key.getValue()))
                        .forEach(key -> present.add(key.getKey()));
            }
            case Union union -> leaves.add(union);
        }
    }

    private void assume(Expression condition) {
        conditions.add(condition);
        if (!(condition instanceof Call(Operator operator, List<Expression> arguments))) {
            return;
        }
        markPresent(operator == Operator.NOT_NULL ? arguments.getFirst() : condition);
        // Only where SQL's equality is identity may one side stand for the other.
        ValueType type = arguments.getFirst().type();
        if (operator == Operator.EQUAL
                && type.isExact()
                && type == arguments.getLast().type()) {
            Set<Expression> same = new LinkedHashSet<>(equalTo(arguments.getFirst()));
            same.addAll(equalTo(arguments.getLast()));
            same.forEach(value -> equals.put(value, same));
        }
    }

    private void markPresent(Expression value) {
        present.add(value);
        if (isStrict(value) || value instanceof Apply) {
            Trees.operands(value).forEach(this::markPresent);
        }
    }

    /** NULL exactly when an operand is. */
    private static boolean isStrict(Expression value) {
        return value instanceof Template
                || (value instanceof Apply apply && apply.function().traits().total())
                || (value instanceof Call call && call.operator().isStrict() && call.operator() != Operator.TO_NUMBER);
    }
}
