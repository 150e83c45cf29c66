package dev.virga.planner.term;

import static dev.virga.planner.plan.Expressions.TRUE;
import static dev.virga.planner.plan.Expressions.and;
import static dev.virga.planner.plan.Expressions.call;
import static dev.virga.planner.plan.Expressions.equal;
import static dev.virga.planner.plan.Expressions.not;
import static dev.virga.planner.plan.Expressions.notNull;
import static dev.virga.planner.plan.Expressions.template;
import static dev.virga.planner.plan.Expressions.when;

import dev.virga.model.Condition;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Call;
import dev.virga.planner.plan.Expression.Constant;
import dev.virga.planner.plan.Expressions;
import dev.virga.planner.plan.Operator;
import dev.virga.planner.plan.ValueType;
import java.math.BigDecimal;

/** Comparison of two values of one type, or of two numbers, as XSD defines it. */
public final class Ordering {
    private Ordering() {}

    public static Expression number(BigDecimal value) {
        BigDecimal plain = value.stripTrailingZeros();
        return new Constant(plain.scale() > 0 ? ValueType.DECIMAL : ValueType.INTEGER, plain.toPlainString());
    }

    public static Expression number(double value) {
        return new Constant(ValueType.DOUBLE, Double.toString(value).replace("Infinity", "INF"));
    }

    public static Expression toDouble(Expression number) {
        if (number.type() == ValueType.DOUBLE) {
            return number;
        }
        String constant = Expressions.constantText(number);
        return constant == null
                ? call(Operator.TO_DOUBLE, number)
                : number(Double.parseDouble(constant.replace("INF", "Infinity")));
    }

    public static Expression compare(Expression left, Condition.Comparator comparator, Expression right) {
        if (comparator == Condition.Comparator.NOT_EQUAL) {
            return not(compare(left, Condition.Comparator.EQUAL, right));
        }
        if (left.type() != ValueType.DOUBLE && right.type() != ValueType.DOUBLE) {
            return order(left, comparator, right);
        }
        // SQL gives NaN a place in the order. In XSD it is neither equal to, above nor below anything.
        Expression first = toDouble(left);
        Expression second = toDouble(right);
        return when(
                and(notNull(left), notNull(right)),
                and(order(first, comparator, second), isNumber(left), isNumber(right)));
    }

    private static Expression isNumber(Expression value) {
        if (value instanceof Call call && call.operator() == Operator.TO_DOUBLE) {
            return isNumber(call.arguments().getFirst());
        }
        if (value instanceof Constant constant) {
            return Expressions.truth(!"NaN".equals(constant.lexical()));
        }
        return value.type() == ValueType.INTEGER ? TRUE : not(equal(value, new Constant(value.type(), "NaN")));
    }

    private static Expression order(Expression left, Condition.Comparator comparator, Expression right) {
        return switch (comparator) {
            case EQUAL -> left.type() == ValueType.TEXT ? Equality.of(left, right) : equal(left, right);
            case NOT_EQUAL -> not(order(left, Condition.Comparator.EQUAL, right));
            case LESS -> call(Operator.LESS, left, right);
            case LESS_OR_EQUAL -> call(Operator.LESS_OR_EQUAL, left, right);
            case GREATER -> call(Operator.LESS, right, left);
            case GREATER_OR_EQUAL -> call(Operator.LESS_OR_EQUAL, right, left);
        };
    }

    /** Of values of any types, as {@link Condition.Comparison} defines it. */
    public static Expression compareLoosely(Expression left, Condition.Comparator comparator, Expression right) {
        if (left.type().isNumeric() || right.type().isNumeric()) {
            return compare(asNumber(left), comparator, asNumber(right));
        }
        Expression typedLeft = typedLike(left, right);
        Expression typedRight = typedLike(right, left);
        if (typedLeft.type() == typedRight.type() && typedLeft.type().isExact()) {
            return compare(typedLeft, comparator, typedRight);
        }
        return compare(template(left), comparator, template(right));
    }

    private static Expression asNumber(Expression value) {
        return value.type().isNumeric() ? value : call(Operator.TO_NUMBER, template(value));
    }

    private static Expression typedLike(Expression value, Expression other) {
        String constant = Expressions.constantText(value);
        return constant != null && other.type().accepts(constant) ? new Constant(other.type(), constant) : value;
    }
}
