package dev.virga.model.csvw;

import static java.util.regex.Pattern.quote;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How numbers are written.
 *
 * @param pattern one of Unicode's UAX 35; with none, digits may be grouped in any way
 * @param groupChar empty if digits are not grouped
 */
public record NumberFormat(@Nullable String pattern, String decimalChar, String groupChar) implements Format {
    private static final Set<String> SPECIAL = Set.of("NaN", "INF", "-INF");

    @Override
    public Parser parser() {
        if (decimalChar.isEmpty() || decimalChar.equals(groupChar)) {
            throw new IllegalArgumentException("it needs a decimalChar that differs from the groupChar");
        }
        Parser digits = pattern == null ? anyGrouping() : NumberPattern.parser(pattern, this);
        return text -> SPECIAL.contains(text) ? text : digits.parse(text);
    }

    private Parser anyGrouping() {
        Pattern number = Pattern.compile("(?<sign>[+-]?)(?<whole>\\d++(?:" + quote(groupChar) + "\\d++)*+)?(?:"
                + quote(decimalChar) + "(?<fraction>\\d+))?(?:[Ee](?<exponent>[+-]?\\d+)|[%‰])?");
        return text -> {
            Matcher parts = number.matcher(text);
            return parts.matches() ? lexical(parts.group("sign"), parts) : null;
        };
    }

    /** From a match with the groups {@code whole}, {@code fraction} and {@code exponent}; null if it has no digit. */
    @Nullable
    String lexical(String sign, Matcher parts) {
        String whole = digits(parts.group("whole"));
        String fraction = digits(parts.group("fraction"));
        if (whole.isEmpty() && fraction.isEmpty()) {
            return null;
        }
        String number = sign + (whole.isEmpty() ? "0" : whole) + (fraction.isEmpty() ? "" : "." + fraction);
        int scale = parts.group().contains("%") ? 2 : parts.group().contains("‰") ? 3 : 0;
        if (scale > 0) {
            number = new BigDecimal(number)
                    .movePointLeft(scale)
                    .stripTrailingZeros()
                    .toPlainString();
        }
        return parts.group("exponent") == null ? number : number + "e" + parts.group("exponent");
    }

    String digits(@Nullable String grouped) {
        return grouped == null ? "" : grouped.replace(groupChar, "");
    }

    @Override
    public String toString() {
        return Objects.requireNonNullElse(pattern, "#" + groupChar + "##0" + decimalChar + "#");
    }
}
