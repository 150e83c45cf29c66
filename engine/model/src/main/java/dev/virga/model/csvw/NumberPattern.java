package dev.virga.model.csvw;

import static java.util.regex.Pattern.quote;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads numbers by a UAX 35 pattern. DecimalFormat will not do: it ignores the sizes of groups and the counts of digits. */
final class NumberPattern implements Format.Parser {
    private static final Pattern SHAPE = Pattern.compile("(?<prefix>[^#0,.]*)(?<whole>[#,]*[0,]*)"
            + "(?:\\.(?<fraction>[0,]*[#,]*))?(?:E\\+?(?<exponent>#*0+|#+))?(?<suffix>[^#0]*)");

    private final NumberFormat format;
    private final Digits whole;
    private final Digits fraction;
    private final Digits exponent;
    private final Pattern number;
    private final boolean negative;

    /** Read from the decimal point outwards. A group size of 0 means no groups. */
    private record Digits(int least, int most, int firstGroup, int otherGroups) {
        static Digits of(String pattern, boolean bounded) {
            String[] groups = pattern.split(",", -1);
            String places = pattern.replace(",", "");
            int first = groups.length > 1 ? groups[0].length() : 0;
            return new Digits(
                    places.replace("#", "").length(),
                    bounded ? places.length() : Integer.MAX_VALUE,
                    first,
                    groups.length > 2 ? groups[1].length() : first);
        }

        boolean fit(String written, String groupChar) {
            String digits = written.replace(groupChar, "");
            StringBuilder grouped = new StringBuilder();
            int next = firstGroup;
            for (int i = 0; i < digits.length(); i++) {
                if (i > 0 && i == next) {
                    grouped.append(groupChar);
                    next += otherGroups;
                }
                grouped.append(digits.charAt(i));
            }
            return digits.length() >= least && digits.length() <= most && written.contentEquals(grouped);
        }
    }

    /** A second pattern, after a semicolon, is for negative numbers. */
    static Format.Parser parser(String pattern, NumberFormat format) {
        String[] patterns = pattern.split(";", 2);
        NumberPattern positive = new NumberPattern(shape(patterns[0], format), format, false);
        if (patterns.length == 1) {
            return positive;
        }
        NumberPattern negative = new NumberPattern(shape(patterns[1], format), format, true);
        return text -> {
            String value = positive.parse(text);
            return value != null ? value : negative.parse(text);
        };
    }

    /** CSVW writes a pattern with the format's own characters, and UAX 35 always with a point and commas. */
    private static Matcher shape(String pattern, NumberFormat format) {
        String group = format.groupChar().isEmpty() ? "" : "|" + quote(format.groupChar()) + "(?=[#0])";
        String standard = Pattern.compile("(?<=[#0])(?:" + quote(format.decimalChar()) + group + ")")
                .matcher(pattern)
                .replaceAll(symbol -> symbol.group().equals(format.decimalChar()) ? "." : ",");
        for (String spelling : new String[] {standard, pattern}) {
            Matcher shape = SHAPE.matcher(spelling);
            if (shape.matches() && spelling.matches(".*[#0].*")) {
                return shape;
            }
        }
        throw new IllegalArgumentException("it is not a number pattern, such as #,##0.00");
    }

    private NumberPattern(Matcher shape, NumberFormat given, boolean negative) {
        this.negative = negative;
        boolean commas = given.groupChar().isEmpty() && !given.decimalChar().equals(",");
        format = commas ? new NumberFormat(given.pattern(), given.decimalChar(), ",") : given;
        boolean scientific = shape.group("exponent") != null;
        whole = Digits.of(reversed(shape.group("whole")), scientific);
        fraction = Digits.of(orEmpty(shape.group("fraction")), true);
        exponent = Digits.of(orEmpty(shape.group("exponent")), false);
        String digits = "\\d++(?:" + quote(format.groupChar()) + "\\d++)*+";
        number = Pattern.compile(affix(shape.group("prefix"), "before")
                + (negative ? "(?<sign>)" : "(?<sign>[+-]?)") + "(?<whole>" + digits + ")?(?:"
                + quote(format.decimalChar()) + "(?<fraction>" + digits + "))?"
                + "(?:[Ee](?<exponent>[+-]?\\d+))" + (scientific ? "" : "{0}")
                + affix(shape.group("suffix"), "after"));
    }

    /** A sign in the pattern is the place of either sign. The rest is literal. */
    private String affix(String text, String name) {
        String[] sides = text.replace("'", "").split("[+-]", 2);
        return negative || sides.length == 1
                ? quote(text.replace("'", "")) + "(?<" + name + ">)"
                : quote(sides[0]) + "(?<" + name + ">[+-]?)" + quote(sides[1]);
    }

    @Override
    public @Nullable String parse(String text) {
        Matcher parts = number.matcher(text);
        if (!parts.matches()) {
            return null;
        }
        String sign = negative ? "-" : parts.group("before") + parts.group("sign") + parts.group("after");
        boolean fits = sign.length() <= 1
                && whole.fit(reversed(orEmpty(parts.group("whole"))), reversed(format.groupChar()))
                && fraction.fit(orEmpty(parts.group("fraction")), format.groupChar())
                && exponent.fit(
                        orEmpty(parts.group("exponent")).replace("+", "").replace("-", ""), "");
        return fits ? format.lexical(sign, parts) : null;
    }

    private static String reversed(String text) {
        return new StringBuilder(text).reverse().toString();
    }

    private static String orEmpty(@Nullable String text) {
        return Objects.requireNonNullElse(text, "");
    }
}
