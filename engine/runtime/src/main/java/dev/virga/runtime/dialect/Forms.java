package dev.virga.runtime.dialect;

import dev.virga.planner.plan.ValueType;
import java.math.BigDecimal;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Arithmetic and order on lexical forms, with the results that PostgreSQL has for their values. */
final class Forms {
    /** A regular expression for the texts that spell a number. */
    static final String NUMERAL = "^ *[+-]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][+-]?[0-9]{1,3})? *$";

    // Possessive, so that a long run of digits is read once.
    private static final Pattern NUMERALS = Pattern.compile(NUMERAL.replace("[0-9]+", "[0-9]++"));
    private static final int LONGEST_NUMERAL = 9_999;

    /** Added to an exponent or a year, it gives a positive number that always has nine digits. */
    private static final int BIAS = 500_000_000;

    private Forms() {}

    static @Nullable String toNumber(String text) {
        return text.length() <= LONGEST_NUMERAL && NUMERALS.matcher(text).matches()
                ? plain(new BigDecimal(text.strip()))
                : null;
    }

    static String toDouble(String number) {
        return Lexical.scientific(Double.toString(parse(number)));
    }

    /** {@code beyond} does the same as {@code exact} where an operand is infinite or NaN, when only the other's sign counts. */
    static String calculate(String left, String right, BinaryOperator<BigDecimal> exact, DoubleBinaryOperator beyond) {
        return ValueType.DECIMAL.isFinite(left) && ValueType.DECIMAL.isFinite(right)
                ? plain(exact.apply(new BigDecimal(left), new BigDecimal(right)))
                : Lexical.scientific(Double.toString(beyond.applyAsDouble(sign(left), sign(right))));
    }

    /** Text that sorts as the integer or decimal does: its class, its exponent, then its digits. NaN comes last. */
    static String numberOrder(String number) {
        return switch (number) {
            case "-INF" -> "0";
            case "0" -> "2";
            case "INF" -> "4";
            case "NaN" -> "5";
            default -> {
                int point = number.indexOf('.');
                int places = point < 0 ? number.length() : point;
                yield number.startsWith("-")
                        ? "1" + (BIAS - places) + complement(number.substring(1)) + "~"
                        : "3" + (BIAS + places) + number;
            }
        };
    }

    /** The same for dates, timestamps and instants, on one line of time. */
    static String timeOrder(String time) {
        if (!ValueType.DATE.isFinite(time)) {
            return time.startsWith("-") ? "0" : "9";
        }
        int month = time.indexOf('-', 1);
        String rest = time.substring(month, time.length() - (time.endsWith("Z") ? 1 : 0));
        return (BIAS + Integer.parseInt(time, 0, month, 10)) + rest + (rest.contains("T") ? "" : "T00:00:00");
    }

    private static String complement(String digits) {
        char[] flipped = digits.toCharArray();
        for (int i = 0; i < flipped.length; i++) {
            flipped[i] = flipped[i] == '.' ? '.' : (char) ('0' + '9' - flipped[i]);
        }
        return new String(flipped);
    }

    private static double sign(String number) {
        return ValueType.DECIMAL.isFinite(number) ? new BigDecimal(number).signum() : parse(number);
    }

    private static double parse(String number) {
        return Double.parseDouble(number.replace("INF", "Infinity"));
    }

    private static String plain(BigDecimal number) {
        return number.stripTrailingZeros().toPlainString();
    }
}
