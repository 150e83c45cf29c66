package dev.virga.planner.unfold;

import static dev.virga.planner.plan.Expressions.FALSE;
import static dev.virga.planner.plan.Expressions.TRUE;
import static dev.virga.planner.plan.Expressions.UNKNOWN;
import static dev.virga.planner.plan.Expressions.and;
import static dev.virga.planner.plan.Expressions.call;
import static dev.virga.planner.plan.Expressions.equal;
import static dev.virga.planner.plan.Expressions.not;
import static dev.virga.planner.plan.Expressions.or;
import static dev.virga.planner.plan.Expressions.text;
import static dev.virga.planner.plan.Expressions.when;
import static java.util.Objects.requireNonNull;

import dev.virga.model.Condition.Comparator;
import dev.virga.model.TermType;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Constant;
import dev.virga.planner.plan.Expressions;
import dev.virga.planner.plan.Operator;
import dev.virga.planner.plan.ValueType;
import dev.virga.planner.term.Equality;
import dev.virga.planner.term.Ordering;
import dev.virga.planner.term.Term;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.jena.sparql.expr.NodeValue;
import org.jspecify.annotations.Nullable;

/**
 * A literal as SPARQL's operators see it: a relational value in a value space. There is one only where the column's type
 * proves that the text fits the datatype.
 *
 * @param valid false for the odd values, such as an infinite date, that make an ill-typed literal all the same
 */
record Value(Space space, Expression value, Expression valid) {
    enum Space {
        STRING,
        NUMBER,
        BOOLEAN,
        DATE,
        TIMESTAMP,
        INSTANT
    }

    static final TermType INTEGER = ValueType.INTEGER.datatype();
    static final TermType DECIMAL = ValueType.DECIMAL.datatype();

    static Value of(Term term) {
        if (term.type().equals(TermType.STRING)) {
            return new Value(Space.STRING, term.lexical(), TRUE);
        }
        String constant = Expressions.constantText(term.lexical());
        List<Expression> parts = Expressions.parts(term.lexical());
        Value value = constant != null
                ? ofConstant(term.type(), constant)
                : parts.size() == 1 ? ofColumn(term.type(), parts.getFirst()) : null;
        if (value == null) {
            String kind =
                    term.type() instanceof TermType.Typed(String datatype) ? "<" + datatype + "> literals" : "terms";
            throw new NotInSql("SQL does not know the values of these " + kind);
        }
        return value;
    }

    private static @Nullable Value ofColumn(TermType type, Expression column) {
        ValueType held = column.type();
        if (held.isNumeric() && type.equals(ValueType.DOUBLE.datatype())) {
            return new Value(Space.NUMBER, Ordering.toDouble(column), TRUE);
        }
        if (!type.equals(held.datatype()) && !(held == ValueType.INTEGER && type.equals(DECIMAL))) {
            return null;
        }
        Expression valid = held.exceedsDatatype() ? call(Operator.IS_FINITE, column) : TRUE;
        return switch (held) {
            case INTEGER, DECIMAL, DOUBLE -> new Value(Space.NUMBER, column, valid);
            case BOOLEAN -> new Value(Space.BOOLEAN, column, valid);
            case DATE -> new Value(Space.DATE, column, valid);
            case TIMESTAMP -> new Value(Space.TIMESTAMP, column, valid);
            case INSTANT -> new Value(Space.INSTANT, column, valid);
            case TEXT, TIME, BINARY, UUID, ZONED_TIME, LOOSE_TEXT, OTHER -> null;
        };
    }

    private static @Nullable Value ofConstant(TermType type, String lexical) {
        NodeValue parsed = NodeValue.makeNode(type.node(lexical));
        if (parsed.isDecimal()) {
            Constant number = (Constant) Ordering.number(parsed.getDecimal());
            return number.type().accepts(requireNonNull(number.lexical()))
                    ? new Value(Space.NUMBER, number, TRUE)
                    : null;
        }
        if (parsed.isDouble() && !parsed.isFloat()) {

            // Jena tells the two zeros apart, and SQL does not.
            return Double.compare(parsed.getDouble(), -0.0) == 0
                    ? null
                    : new Value(Space.NUMBER, Ordering.number(parsed.getDouble()), TRUE);
        }
        if (parsed.isBoolean()) {
            return new Value(Space.BOOLEAN, Expressions.truth(parsed.getBoolean()), TRUE);
        }
        return Stream.of(ValueType.DATE, ValueType.TIMESTAMP, ValueType.INSTANT)
                .filter(held -> held.accepts(lexical) && held.isFinite(lexical))
                .map(held -> ofColumn(type, new Constant(held, lexical)))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** NULL where SPARQL has an error. {@code comparator} is not {@code NOT_EQUAL}, which is the negation of equal. */
    Expression compare(Comparator comparator, Value other) {
        if (space != other.space) {
            if (isTemporal() && other.isTemporal()) {
                throw new NotInSql("the times differ in kind, or only one has a time zone");
            }
            return comparator == Comparator.EQUAL ? when(and(valid, other.valid), FALSE) : UNKNOWN;
        }
        Expression comparable = and(valid, other.valid);
        if (!valid.equals(TRUE) && !other.valid.equals(TRUE)) {
            // Even an ill-typed literal is equal to itself.
            comparable = or(comparable, equal(value, other.value));
        }
        return when(comparable, Ordering.compare(value, comparator, other.value));
    }

    /** SPARQL's effective boolean value. */
    Expression truth() {
        if (space == Space.NUMBER && value.type() != ValueType.INTEGER) {
            throw new NotInSql("the truth of a fraction");
        }
        return switch (space) {
            case BOOLEAN -> value;
            case STRING -> not(Equality.of(value, text("")));
            case NUMBER -> not(equal(value, Ordering.number(BigDecimal.ZERO)));
            case DATE, TIMESTAMP, INSTANT -> UNKNOWN;
        };
    }

    private boolean isTemporal() {
        return space == Space.DATE || space == Space.TIMESTAMP || space == Space.INSTANT;
    }
}
