package dev.virga.planner.compile;

import static dev.virga.planner.plan.Expressions.equal;
import static dev.virga.planner.plan.Expressions.template;
import static dev.virga.planner.plan.Expressions.text;

import dev.virga.model.Condition;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.ValueType;
import dev.virga.planner.term.Equality;
import dev.virga.planner.term.Ordering;
import java.math.BigDecimal;
import java.util.UUID;
import java.util.stream.Stream;

/** Gives the conditions of rules their meaning, as {@link Condition} defines it. */
final class Conditions {
    private Conditions() {}

    static Expression compile(Condition condition, Body body) {
        return switch (condition) {
            case Condition.Join(String left, String right) -> join(body.column(left), body.column(right), body);
            case Condition.Comparison(
                    Condition.Operand left,
                    Condition.Comparator comparator,
                    Condition.Operand right) ->
                Ordering.compareLoosely(operand(left, body), comparator, operand(right, body));
        };
    }

    /** Columns that SQL cannot compare, such as a number and a text, or texts of two collations, join on their lexical forms. */
    private static Expression join(Expression left, Expression right, Body body) {
        long collations = Stream.of(left, right)
                .map(body::collation)
                .filter(name -> !name.isEmpty())
                .distinct()
                .count();
        boolean comparable =
                left.type() == right.type() ? left.type() != ValueType.OTHER : family(left) == family(right);
        return comparable && collations < 2 ? equal(left, right) : Equality.of(template(left), template(right));
    }

    private static ValueType family(Expression value) {
        return switch (value.type()) {
            case INTEGER, DECIMAL, DOUBLE -> ValueType.DECIMAL;
            case TEXT, LOOSE_TEXT -> ValueType.TEXT;
            case DATE, TIMESTAMP, INSTANT -> ValueType.TIMESTAMP;
            case BOOLEAN, TIME, BINARY, UUID, ZONED_TIME, OTHER -> value.type();
        };
    }

    private static Expression operand(Condition.Operand operand, Body body) {
        return switch (operand) {
            case Condition.Variable(String name) -> body.column(name);
            case Condition.Text(String value) -> text(value);
            case Condition.Numeral(BigDecimal value) -> Ordering.number(value);
        };
    }
}
