package dev.virga.planner.parse;

import dev.virga.model.Condition.Comparator;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunction2;
import org.apache.jena.sparql.expr.NodeValue;

/**
 * SPARQL's six comparisons. Jena's own order text by UTF-16 unit, put NaN above every number, and tell the two zeros
 * apart; an answer would then depend on whether the database or Jena made the comparison.
 */
public final class Comparison extends ExprFunction2 {
    private final Comparator comparator;
    private final ExprFunction2 jenas;

    Comparison(Comparator comparator, ExprFunction2 jenas, Expr left, Expr right) {
        super(left, right, jenas.getFunctionSymbol().getSymbol(), jenas.getOpName());
        this.comparator = comparator;
        this.jenas = jenas;
    }

    public Comparator comparator() {
        return comparator;
    }

    /** Text whose order by UTF-16 unit is the given text's order by code point: surrogates move to the top. */
    public static String inCodePointOrder(String text) {
        char[] units = text.toCharArray();
        for (int i = 0; i < units.length; i++) {
            if (units[i] >= Character.MIN_SURROGATE) {
                units[i] = (char) (units[i] > Character.MAX_SURROGATE ? units[i] - 0x800 : units[i] + 0x2000);
            }
        }
        return new String(units);
    }

    @Override
    public NodeValue eval(NodeValue left, NodeValue right) {
        if (left.isString() && right.isString()) {
            return holds(inCodePointOrder(left.getString()).compareTo(inCodePointOrder(right.getString())));
        }
        if (left.isNumber() && right.isNumber() && !(left.isDecimal() && right.isDecimal())) {
            if (Double.isNaN(left.getDouble()) || Double.isNaN(right.getDouble())) {
                return NodeValue.booleanReturn(comparator == Comparator.NOT_EQUAL);
            }
            if (left.getDouble() == 0 && right.getDouble() == 0) {
                return holds(0);
            }
        }
        return jenas.eval(left, right);
    }

    private NodeValue holds(int order) {
        return NodeValue.booleanReturn(
                switch (comparator) {
                    case EQUAL -> order == 0;
                    case NOT_EQUAL -> order != 0;
                    case LESS -> order < 0;
                    case LESS_OR_EQUAL -> order <= 0;
                    case GREATER -> order > 0;
                    case GREATER_OR_EQUAL -> order >= 0;
                });
    }

    @Override
    public Expr copy(Expr left, Expr right) {
        return new Comparison(comparator, jenas, left, right);
    }
}
