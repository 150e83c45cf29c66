package dev.virga.planner.plan;

import static java.util.Objects.requireNonNull;

import dev.virga.model.Iris;
import dev.virga.model.UriFunction;
import dev.virga.planner.plan.Expression.Apply;
import dev.virga.planner.plan.Expression.Call;
import dev.virga.planner.plan.Expression.Constant;
import dev.virga.planner.plan.Expression.Exists;
import dev.virga.planner.plan.Expression.Template;
import dev.virga.planner.plan.Expression.Variable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Constructors of expressions that fold constants and drop what cannot matter, in three-valued logic. */
public final class Expressions {
    public static final Expression TRUE = new Constant(ValueType.BOOLEAN, "true");
    public static final Expression FALSE = new Constant(ValueType.BOOLEAN, "false");
    public static final Expression UNKNOWN = new Constant(ValueType.BOOLEAN, null);

    private Expressions() {}

    public static Expression truth(boolean value) {
        return value ? TRUE : FALSE;
    }

    public static Expression text(String text) {
        return new Constant(ValueType.TEXT, text);
    }

    /** The lexical form of a constant other than NULL; null for anything else. */
    public static @Nullable String constantText(Expression expression) {
        return expression instanceof Constant constant ? constant.lexical() : null;
    }

    public static Expression and(Expression... operands) {
        return call(Operator.AND, List.of(operands));
    }

    public static Expression and(List<Expression> operands) {
        return call(Operator.AND, operands);
    }

    public static Expression or(Expression... operands) {
        return call(Operator.OR, List.of(operands));
    }

    public static Expression or(List<Expression> operands) {
        return call(Operator.OR, operands);
    }

    public static Expression not(Expression operand) {
        return call(Operator.NOT, operand);
    }

    public static Expression notNull(Expression operand) {
        return call(Operator.NOT_NULL, operand);
    }

    public static Expression isTrue(Expression operand) {
        return call(Operator.IS_TRUE, operand);
    }

    public static Expression equal(Expression left, Expression right) {
        return call(Operator.EQUAL, left, right);
    }

    /** Each value on the left is equal to the one on the right that has its position. */
    public static List<Expression> pairwise(List<Expression> left, List<Variable> right) {
        return IntStream.range(0, left.size())
                .mapToObj(i -> equal(left.get(i), right.get(i)))
                .toList();
    }

    public static Expression apply(UriFunction function, List<Expression> arguments) {
        if (arguments.stream().anyMatch(Expressions::isNull)) {
            return new Constant(ValueType.TEXT, null);
        }
        return function instanceof UriFunction.Table table
                        && !table.traits().total()
                        && arguments.stream().allMatch(Constant.class::isInstance)
                ? new Constant(
                        ValueType.TEXT,
                        table.entries().get(Lists.map(arguments, argument -> requireNonNull(constantText(argument)))))
                : new Apply(function, arguments);
    }

    public static Expression when(Expression condition, Expression value) {
        return call(Operator.WHEN, condition, value);
    }

    /** The one case that is not NULL, if any. */
    public static Expression either(ValueType type, List<Expression> cases) {
        return cases.isEmpty() ? new Constant(type, null) : call(Operator.EITHER, cases);
    }

    public static Expression call(Operator operator, Expression... arguments) {
        return call(operator, List.of(arguments));
    }

    public static Expression call(Operator operator, List<Expression> arguments) {
        Call call = new Call(operator, arguments);
        if (operator.isStrict() && arguments.stream().anyMatch(Expressions::isNull)) {
            return new Constant(call.type(), null);
        }
        return switch (operator) {
            case AND -> connect(operator, arguments, TRUE, FALSE);
            case OR -> connect(operator, arguments, FALSE, TRUE);
            case NOT -> negate(call, arguments.getFirst());
            case NOT_NULL -> present(call, arguments.getFirst());
            case IS_TRUE -> twoValued(arguments.getFirst());
            case WHEN -> guard(arguments.getFirst(), arguments.getLast());
            case EITHER -> choose(call);
            case EQUAL -> compare(call, arguments.getFirst(), arguments.getLast());
            case ENCODE -> encode(call, arguments.getFirst());
            case IS_FINITE -> finite(call, arguments.getFirst());
            case LESS,
                    LESS_OR_EQUAL,
                    IS_IRI,
                    CONTAINS,
                    LIKE,
                    ILIKE,
                    STARTS_WITH,
                    ENDS_WITH,
                    LENGTH,
                    RESOLVE,
                    TO_DOUBLE,
                    TO_NUMBER,
                    ADD,
                    SUBTRACT,
                    MULTIPLY -> call;
        };
    }

    public static Expression template(Expression... parts) {
        return template(List.of(parts), false);
    }

    public static Expression template(List<Expression> parts, boolean declaredInjective) {
        List<Expression> flat = new ArrayList<>();
        for (Expression part :
                parts.stream().flatMap(outer -> parts(outer).stream()).toList()) {
            if (isNull(part)) {
                return new Constant(ValueType.TEXT, null);
            }
            String before = flat.isEmpty() ? null : constantText(flat.getLast());
            if (!(part instanceof Constant constant)) {
                flat.add(part);
            } else if (before == null) {
                flat.add(text(requireNonNull(constant.lexical())));
            } else {
                flat.set(flat.size() - 1, text(before + constant.lexical()));
            }
        }
        if (flat.isEmpty()) {
            return text("");
        }
        boolean isText = flat.size() == 1 && flat.getFirst().type() == ValueType.TEXT;
        return isText ? flat.getFirst() : new Template(List.copyOf(flat), declaredInjective);
    }

    /** What a text is joined from. */
    public static List<Expression> parts(Expression text) {
        if (text instanceof Template template) {
            return template.parts();
        }
        return "".equals(constantText(text)) ? List.of() : List.of(text);
    }

    /** The value whose lexical form a text is, if it has just one; otherwise the text. */
    public static Expression bare(Expression text) {
        return parts(text).size() == 1 ? parts(text).getFirst() : text;
    }

    public static List<Expression> disjuncts(Expression condition) {
        return condition instanceof Call call && call.operator() == Operator.OR ? call.arguments() : List.of(condition);
    }

    /** The value itself where SQL's equality on it is that of lexical forms, and otherwise its lexical form. */
    public static Expression exact(Expression value) {
        return value.type().isExact() ? value : template(value);
    }

    /** Conditions that all hold exactly when this one does. For filters, where NULL counts as false. */
    public static List<Expression> conjuncts(Expression condition) {
        if (!(condition instanceof Call(Operator operator, List<Expression> arguments))) {
            return condition.equals(TRUE) ? List.of() : List.of(condition.equals(UNKNOWN) ? FALSE : condition);
        }
        if (operator == Operator.AND || operator == Operator.WHEN || operator == Operator.IS_TRUE) {
            return conjuncts(arguments);
        }
        if (operator == Operator.OR || operator == Operator.EITHER) {
            Expression any = or(
                    arguments.stream().map(argument -> and(conjuncts(argument))).toList());
            return any instanceof Call call && call.operator() == Operator.OR ? List.of(any) : conjuncts(any);
        }
        boolean reflexive = operator == Operator.EQUAL && arguments.getFirst().equals(arguments.getLast());
        return reflexive ? conjuncts(notNull(arguments.getFirst())) : List.of(condition);
    }

    public static List<Expression> conjuncts(List<Expression> conditions) {
        List<Expression> all = conditions.stream()
                .flatMap(condition -> conjuncts(condition).stream())
                .distinct()
                .toList();
        return all.contains(FALSE) ? List.of(FALSE) : all;
    }

    private static boolean isNull(Expression expression) {
        return expression instanceof Constant constant && constant.lexical() == null;
    }

    private static Expression connect(Operator operator, List<Expression> operands, Expression unit, Expression zero) {
        Set<Expression> flat = new LinkedHashSet<>();
        for (Expression operand : operands) {
            flat.addAll(
                    operand instanceof Call call && call.operator() == operator ? call.arguments() : List.of(operand));
        }
        flat.remove(unit);
        if (flat.contains(zero)) {
            return zero;
        }
        return flat.size() > 1
                ? new Call(operator, List.copyOf(flat))
                : flat.stream().findFirst().orElse(unit);
    }

    private static Expression negate(Call call, Expression operand) {
        if (operand instanceof Call inner && inner.operator() == Operator.NOT) {
            return inner.arguments().getFirst();
        }
        return operand instanceof Constant ? truth(operand.equals(FALSE)) : call;
    }

    private static Expression present(Call call, Expression operand) {
        if (operand instanceof Template
                || (operand instanceof Apply apply && apply.function().traits().total())) {
            return and(Lists.map(Trees.operands(operand), Expressions::notNull));
        }
        if (operand instanceof Call inner && inner.operator() == Operator.WHEN) {
            return and(
                    isTrue(inner.arguments().getFirst()),
                    notNull(inner.arguments().getLast()));
        }
        return operand instanceof Constant ? truth(!isNull(operand)) : call;
    }

    private static Expression twoValued(Expression condition) {
        Expression holds = and(conjuncts(condition));
        return isTwoValued(holds) ? holds : new Call(Operator.IS_TRUE, List.of(holds));
    }

    private static boolean isTwoValued(Expression condition) {
        if (condition instanceof Call(Operator operator, List<Expression> arguments)) {
            boolean connective = operator == Operator.AND || operator == Operator.OR || operator == Operator.NOT;
            return connective
                    ? arguments.stream().allMatch(Expressions::isTwoValued)
                    : operator == Operator.NOT_NULL || operator == Operator.IS_TRUE;
        }
        return condition instanceof Exists || condition.equals(TRUE) || condition.equals(FALSE);
    }

    private static Expression guard(Expression condition, Expression value) {
        List<Expression> tests = new ArrayList<>(conjuncts(condition));
        tests.removeAll(conjuncts(notNull(value)));
        if (tests.contains(FALSE) || isNull(value)) {
            return new Constant(value.type(), null);
        }
        return tests.isEmpty() ? value : new Call(Operator.WHEN, List.of(and(tests), value));
    }

    private static Expression choose(Call call) {
        List<Expression> cases =
                call.arguments().stream().filter(value -> !isNull(value)).toList();
        return cases.size() > 1
                ? new Call(Operator.EITHER, cases)
                : cases.stream().findFirst().orElse(call.arguments().getFirst());
    }

    private static Expression compare(Call call, Expression left, Expression right) {
        if (!(left instanceof Constant)) {
            return call;
        }
        if (!(right instanceof Constant)) {
            return new Call(Operator.EQUAL, List.of(right, left));
        }
        return left.type() == right.type() && left.type() != ValueType.DOUBLE ? truth(left.equals(right)) : call;
    }

    private static Expression encode(Call call, Expression value) {
        if (value instanceof Template template) {
            return template(
                    template.parts().stream()
                            .map(part -> call(Operator.ENCODE, part))
                            .toList(),
                    false);
        }
        String text = constantText(value);
        return text == null ? call : text(Iris.encode(text));
    }

    private static Expression finite(Call call, Expression value) {
        String lexical = constantText(value);
        return lexical == null ? call : truth(value.type().isFinite(lexical));
    }
}
