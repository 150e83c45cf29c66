package dev.virga.planner.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The functions that plans may call. None can fail: where there is no answer, it gives NULL. */
public enum Operator {
    AND(ValueType.BOOLEAN, false),
    OR(ValueType.BOOLEAN, false),
    NOT(ValueType.BOOLEAN, true),
    NOT_NULL(ValueType.BOOLEAN, false),
    /** False for NULL. */
    IS_TRUE(ValueType.BOOLEAN, false),
    /** The second argument if the first is true, and otherwise NULL. */
    WHEN(null, false),
    /** The argument that is not NULL. There is at most one. */
    EITHER(null, false),
    EQUAL(ValueType.BOOLEAN, true),
    /** Text is ordered by code point, and NaN comes last. */
    LESS(ValueType.BOOLEAN, true),
    LESS_OR_EQUAL(ValueType.BOOLEAN, true),
    /** Whether a decimal or a date is neither infinite nor NaN. */
    IS_FINITE(ValueType.BOOLEAN, true),
    IS_IRI(ValueType.BOOLEAN, true),
    CONTAINS(ValueType.BOOLEAN, true),
    /** The second argument is a pattern, in which a backslash escapes. */
    LIKE(ValueType.BOOLEAN, true),
    ILIKE(ValueType.BOOLEAN, true),
    STARTS_WITH(ValueType.BOOLEAN, true),
    ENDS_WITH(ValueType.BOOLEAN, true),
    /** In code points. */
    LENGTH(ValueType.INTEGER, true),
    /** The IRI-safe version of a value's lexical form. */
    ENCODE(ValueType.TEXT, true),
    /** The second argument, behind the first unless it is an absolute IRI. */
    RESOLVE(ValueType.TEXT, true),
    TO_DOUBLE(ValueType.DOUBLE, true),
    /** The number that a text spells, or NULL. */
    TO_NUMBER(ValueType.DECIMAL, true),
    /** Of integers and decimals, with no overflow. */
    ADD(null, true),
    SUBTRACT(null, true),
    MULTIPLY(null, true);

    private final @Nullable ValueType result;
    private final boolean strict;

    Operator(@Nullable ValueType result, boolean strict) {
        this.result = result;
        this.strict = strict;
    }

    /** Whether a NULL argument gives NULL. */
    public boolean isStrict() {
        return strict;
    }

    ValueType resultType(List<Expression> arguments) {
        if (result != null) {
            return result;
        }
        boolean anyDecimal = arguments.stream().anyMatch(argument -> argument.type() == ValueType.DECIMAL);
        return anyDecimal ? ValueType.DECIMAL : arguments.getLast().type();
    }
}
