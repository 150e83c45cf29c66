package dev.virga.runtime.dialect;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.virga.planner.plan.ValueType;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.UUID;
import java.util.function.UnaryOperator;

/**
 * The one place where a value gets its lexical form: in Virga for what is only returned, and in SQL for what is compared
 * as text. A test holds the two together. Connections are in UTC.
 */
public final class Lexical {
    private static final byte[] TRUE_BYTES = "true".getBytes(US_ASCII);
    private static final byte[] FALSE_BYTES = "false".getBytes(US_ASCII);

    /** XSD has a year 0, so 1 BC is 0000 and 2 BC is -0001. */
    private static final String CALENDAR = "CASE WHEN @0 >= '0001-01-01' OR NOT isfinite(@0) THEN @0::text"
            + " ELSE to_char(extract(year FROM @0) + 1, 'FM0000') || left(substr(@0::text, 5), -3) END";

    private static final String SCIENTIFIC = "CASE WHEN @0 = 0 THEN '0.0E0'"
            + " WHEN abs(@0) >= 'Infinity' THEN replace(@0::text, 'Infinity', 'INF')"
            + " ELSE regexp_replace(replace(regexp_replace(ltrim(to_char(@0::text::numeric, '9.9999999999999999EEEE')),"
            + " '0+e', 'e'), '.e', '.0e'), 'e[+]?(-?)0?', E'E\\\\1') END";

    private Lexical() {}

    public static Sql inSql(ValueType type, Sql value) {
        String pattern = switch (type) {
            case TEXT -> "@0";
            case INTEGER, BOOLEAN, TIME, UUID -> "@0::text";
            case DECIMAL -> "replace(trim_scale(@0)::text, 'Infinity', 'INF')";
            case DOUBLE -> SCIENTIFIC;
            case DATE -> CALENDAR;
            case TIMESTAMP -> "replace(" + CALENDAR + ", ' ', 'T')";
            case INSTANT -> "replace(replace(" + CALENDAR + ", ' ', 'T'), '+00', 'Z')";
            case ZONED_TIME -> "replace((@0 AT TIME ZONE 'UTC')::text, '+00', 'Z')";
            case BINARY -> "upper(encode(@0, 'hex'))";
            // A cast would take the padding off a CHAR.
            case LOOSE_TEXT -> "(CASE WHEN @0 IS NOT NULL THEN concat(@0) END COLLATE \"default\")";
            case OTHER -> "(@0::text COLLATE \"default\")";
        };
        return Sql.of(pattern, value);
    }

    /** From what the driver's {@code getBytes} gives for a value of an exact type. */
    public static byte[] of(ValueType type, byte[] raw) {
        return switch (type) {
            case TEXT, INTEGER, TIME, UUID, LOOSE_TEXT, ZONED_TIME, OTHER -> raw;
            case BOOLEAN -> raw[0] == 't' ? TRUE_BYTES : FALSE_BYTES;
            case DECIMAL -> raw[raw.length - 1] == 'y' ? respell(raw, Lexical::infinity) : trimmed(raw);
            case DOUBLE -> respell(raw, Lexical::scientific);
            case DATE, TIMESTAMP, INSTANT -> respell(raw, Lexical::calendar);
            case BINARY -> HexFormat.of().withUpperCase().formatHex(raw).getBytes(US_ASCII);
        };
    }

    private static byte[] respell(byte[] raw, UnaryOperator<String> change) {
        return change.apply(new String(raw, US_ASCII)).getBytes(US_ASCII);
    }

    private static String infinity(String number) {
        return number.replace("Infinity", "INF");
    }

    private static byte[] trimmed(byte[] decimal) {
        int end = decimal.length;
        while (end > 0 && decimal[end - 1] == '0') {
            end--;
        }
        for (int point = end - 1; point > 0 && (end < decimal.length); point--) {
            if (decimal[point] == '.') {
                return Arrays.copyOf(decimal, point == end - 1 ? point : end);
            }
        }
        return decimal;
    }

    static String scientific(String number) {
        if (!Character.isDigit(number.charAt(number.length() - 1))) {
            return infinity(number);
        }
        BigDecimal value = new BigDecimal(number).stripTrailingZeros();
        String digits = value.unscaledValue().abs().toString();
        String fraction = digits.length() > 1 ? digits.substring(1) : "0";
        return (value.signum() < 0 ? "-" : "") + digits.charAt(0) + "." + fraction + "E"
                + (digits.length() - 1 - value.scale());
    }

    private static String calendar(String moment) {
        String iso = moment;
        if (moment.endsWith(" BC")) {
            int year = Integer.parseInt(moment.substring(0, 4)) - 1;
            iso = String.format(
                    Locale.ROOT, year == 0 ? "%04d%s" : "-%04d%s", year, moment.substring(4, moment.length() - 3));
        }
        return iso.replace(' ', 'T').replace("+00", "Z");
    }
}
