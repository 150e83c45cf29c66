package dev.virga.model;

import java.math.BigDecimal;

/** A test on a rule's variables. A NULL fails it. */
public sealed interface Condition {
    /** R2RML's join condition: SQL's own {@code =}, which may be wider than equality of lexical forms. */
    record Join(String left, String right) implements Condition {}

    /**
     * Against a number, text compares as a number, and fails if it is none. Values of one type, and a text constant
     * that is a lexical form of the other side's type, compare by value. The rest compare their lexical forms by code
     * point.
     */
    record Comparison(Operand left, Comparator comparator, Operand right) implements Condition {}

    enum Comparator {
        EQUAL,
        NOT_EQUAL,
        LESS,
        LESS_OR_EQUAL,
        GREATER,
        GREATER_OR_EQUAL
    }

    sealed interface Operand {}

    record Variable(String name) implements Operand {}

    record Text(String value) implements Operand {}

    record Numeral(BigDecimal value) implements Operand {}
}
