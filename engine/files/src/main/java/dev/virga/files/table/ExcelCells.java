package dev.virga.files.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;

/** Gives a cell the text of its value. A date is a number of days, which only the cell's format gives away. */
final class ExcelCells {
    /** Excel keeps 15 digits; what follows them is the noise of binary fractions. */
    private static final MathContext DIGITS = new MathContext(15);

    private static final double MILLIS_PER_DAY = 86_400_000;
    private static final int DAYS_UNTIL_YEAR_10000 = 2_958_466;

    /** Quoted and escaped text, padding, and colours, locales and conditions in brackets. */
    private static final Pattern DECORATION = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general");

    /** How a workbook writes the characters that XML lacks. */
    private static final Pattern ESCAPE = Pattern.compile("_x(?!0000)(\\p{XDigit}{4})_");

    private enum Kind {
        NUMBER,
        PADDED,
        DATE,
        DATE_TIME,
        TIME,
        ELAPSED
    }

    private final boolean startsIn1904;
    private final Map<Integer, Kind> kinds = new HashMap<>();

    ExcelCells(boolean startsIn1904) {
        this.startsIn1904 = startsIn1904;
    }

    String text(Cell cell) {
        return switch (cell.getValue()) {
            case null -> "";
            case BigDecimal number -> text(number, cell);
            case String text
            when text.contains("_x") ->
                ESCAPE.matcher(text)
                        .replaceAll(code ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
            case Object other -> other.toString();
        };
    }

    private String text(BigDecimal number, Cell cell) {
        String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
        double days = number.doubleValue();
        Kind kind = days < 0 || cell.getDataFormatId() == null
                ? Kind.NUMBER
                : kinds.computeIfAbsent(cell.getDataFormatId(), id -> kind(id, format));
        if (kind == Kind.NUMBER || kind == Kind.PADDED || days >= DAYS_UNTIL_YEAR_10000) {
            BigDecimal value = (number.scale() == 0 ? number : number.round(DIGITS)).stripTrailingZeros();
            String digits = value.toPlainString();
            return kind == Kind.PADDED && value.scale() <= 0
                    ? "0".repeat(Math.max(0, format.length() - digits.length())) + digits
                    : digits;
        }
        Duration time = Duration.ofMillis(Math.round(days * MILLIS_PER_DAY));
        if (kind == Kind.ELAPSED || (kind == Kind.TIME && time.toDays() <= 1)) {
            // The hours may pass 24, as in a timetable.
            return String.format(Locale.ROOT, "%02d", time.toHours())
                    + DateTimeFormatter.ISO_LOCAL_TIME
                            .format(LocalTime.MIDNIGHT.plus(time))
                            .substring(2);
        }
        // Excel counts a 29 February 1900 that never was.
        LocalDate start = startsIn1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, days < 60 ? 31 : 30);
        LocalDateTime moment = start.atStartOfDay().plus(time);
        return kind == Kind.DATE && moment.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? moment.toLocalDate().toString()
                : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(moment);
    }

    /** A format with no code is one of those that ECMA-376 numbers. */
    private static Kind kind(int id, String format) {
        if (format.isEmpty()) {
            return switch (id) {
                case 14, 15, 16, 17, 27, 28, 29, 30, 31, 36, 50, 51, 52, 53, 54, 57, 58 -> Kind.DATE;
                case 18, 19, 20, 21, 32, 33, 34, 35, 45, 47, 55, 56 -> Kind.TIME;
                case 22 -> Kind.DATE_TIME;
                case 46 -> Kind.ELAPSED;
                default -> Kind.NUMBER;
            };
        }
        String code = DECORATION.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
        boolean day = code.contains("d") || code.contains("y");
        if (code.contains("h") || code.contains("s") || code.contains("[")) {
            return day ? Kind.DATE_TIME : code.contains("[") ? Kind.ELAPSED : Kind.TIME;
        }
        if (day || code.contains("m")) {
            return Kind.DATE;
        }
        return format.matches("00+") ? Kind.PADDED : Kind.NUMBER;
    }
}
