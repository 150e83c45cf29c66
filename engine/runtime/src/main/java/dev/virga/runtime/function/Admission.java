package dev.virga.runtime.function;

import dev.virga.model.TermType;
import dev.virga.planner.plan.ValueType;
import dev.virga.plugin.Match;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.apache.jena.sparql.expr.ExprNotComparableException;
import org.apache.jena.sparql.expr.NodeValue;

/** Whether a value meets a condition of an inverse, as a database would find. */
final class Admission {
    private static final int ANY_TEXT = -1;
    private static final int ANY_CHARACTER = -2;

    private Admission() {}

    static boolean admits(Match match, String value, ValueType type) {
        return switch (match) {
            case Match.Any any -> true;
            case Match.Equal(String wanted) -> wanted.equals(value);
            case Match.Like(String pattern, boolean ignoreCase) ->
                isLike(letters(value, ignoreCase), symbols(letters(pattern, ignoreCase)));
            case Match.Between(String low, String high) -> isInOrder(low, value, type) && isInOrder(value, high, type);
            case Match.BetweenNumbers(BigDecimal low, BigDecimal high) ->
                isInOrder(low.toString(), value, ValueType.DECIMAL)
                        && isInOrder(value, high.toString(), ValueType.DECIMAL);
        };
    }

    private static boolean isInOrder(String first, String second, ValueType type) {
        try {
            if (type.isNumeric()) {
                return new BigDecimal(first.strip()).compareTo(new BigDecimal(second.strip())) <= 0;
            }
            if (type.datatype() instanceof TermType.Typed(String datatype)
                    && !type.datatype().equals(TermType.STRING)
                    && type.accepts(first)
                    && type.accepts(second)) {
                return NodeValue.compare(
                                NodeValue.makeNode(first, null, datatype), NodeValue.makeNode(second, null, datatype))
                        <= 0;
            }
            return Arrays.compare(letters(first, false), letters(second, false)) <= 0;
        } catch (NumberFormatException | ExprNotComparableException unordered) {
            return false;
        }
    }

    private static int[] letters(String text, boolean ignoreCase) {
        return text.codePoints()
                .map(c -> ignoreCase ? Character.toLowerCase(Character.toUpperCase(c)) : c)
                .toArray();
    }

    private static int[] symbols(int[] pattern) {
        IntStream.Builder symbols = IntStream.builder();
        for (int i = 0; i < pattern.length; i++) {
            symbols.add(
                    switch (pattern[i]) {
                        case '%' -> ANY_TEXT;
                        case '_' -> ANY_CHARACTER;
                        case '\\' -> pattern[Math.min(++i, pattern.length - 1)];
                        default -> pattern[i];
                    });
        }
        return symbols.build().toArray();
    }

    /** Not a regular expression, which would backtrack for ever on a pattern with many {@code %}. */
    private static boolean isLike(int[] text, int[] pattern) {
        BitSet ends = new BitSet();
        ends.set(0);
        for (int symbol : pattern) {
            BitSet next = new BitSet();
            if (symbol != ANY_TEXT) {
                ends.stream()
                        .filter(at -> at < text.length && (symbol == ANY_CHARACTER || symbol == text[at]))
                        .forEach(at -> next.set(at + 1));
            } else if (!ends.isEmpty()) {
                next.set(ends.nextSetBit(0), text.length + 1);
            }
            ends = next;
        }
        return ends.get(text.length);
    }
}
