package dev.virga.planner.plan;

import dev.virga.model.TermType;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Set;
import java.util.regex.Pattern;

/** The type of a relational value. Each value has one lexical form, and for most types no two values share one. */
public enum ValueType {
    TEXT("string"),
    INTEGER("integer"),
    DECIMAL("decimal"),
    DOUBLE("double"),
    BOOLEAN("boolean"),
    DATE("date"),
    TIME("time"),
    TIMESTAMP("dateTime"),
    INSTANT("dateTime"),
    BINARY("hexBinary"),
    UUID("string"),
    ZONED_TIME("time"),
    /** Text whose SQL equality may ignore case or padding. */
    LOOSE_TEXT("string"),
    /** Known only by its text. */
    OTHER("string");

    private static final String DAY = "-?(?:\\d{4}|[1-9]\\d{4,5})-\\d\\d-\\d\\d";
    private static final String CLOCK = "(?:[01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d(?:\\.\\d{0,5}[1-9])?";
    private static final Pattern INTEGERS = Pattern.compile("0|-?[1-9]\\d{0,9999}");
    private static final Pattern DECIMALS = Pattern.compile("(?!-0$)-?(?:0|[1-9]\\d{0,9999})(?:\\.\\d{0,9999}[1-9])?");
    private static final Pattern DOUBLES = Pattern.compile("-?[1-9]\\.\\d{1,17}E-?\\d{1,3}");
    private static final Pattern DAYS = Pattern.compile("(?!-0000)" + DAY);
    private static final Pattern TIMES = Pattern.compile(CLOCK);
    private static final Pattern BYTES = Pattern.compile("(?:[0-9A-F]{2})*+");
    private static final Pattern UUIDS = Pattern.compile("[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}");
    private static final Set<String> ODD_NUMBERS = Set.of("NaN", "INF", "-INF");
    private static final Set<String> ODD_DATES = Set.of("infinity", "-infinity");

    private final String xsdName;

    ValueType(String xsdName) {
        this.xsdName = xsdName;
    }

    /** R2RML's natural datatype. */
    public TermType datatype() {
        return TermType.xsd(xsdName);
    }

    /** Whether SQL calls two values equal exactly when their lexical forms are. */
    public boolean isExact() {
        return this != LOOSE_TEXT && this != ZONED_TIME && this != OTHER;
    }

    public boolean isNumeric() {
        return this == INTEGER || this == DECIMAL || this == DOUBLE;
    }

    /** Whether a column can hold values, such as infinity, that its datatype lacks. */
    public boolean exceedsDatatype() {
        return this == DECIMAL || this == DATE || this == TIMESTAMP || this == INSTANT;
    }

    public boolean isFinite(String lexical) {
        return !ODD_NUMBERS.contains(lexical) && !ODD_DATES.contains(lexical);
    }

    /** Whether some value has this lexical form. For doubles that is necessary only: the database picks the digits. */
    public boolean accepts(String lexical) {
        return switch (this) {
            case TEXT, LOOSE_TEXT, ZONED_TIME, OTHER ->
                lexical.codePoints().noneMatch(c -> c == 0 || Character.getType(c) == Character.SURROGATE);
            case INTEGER -> INTEGERS.matcher(lexical).matches();
            case DECIMAL -> DECIMALS.matcher(lexical).matches() || ODD_NUMBERS.contains(lexical);
            case DOUBLE -> lexical.equals("0.0E0") || ODD_NUMBERS.contains(lexical) || isDouble(lexical);
            case BOOLEAN -> lexical.equals("true") || lexical.equals("false");
            case DATE -> ODD_DATES.contains(lexical) || isDay(lexical);
            case TIME -> TIMES.matcher(lexical).matches() || lexical.equals("24:00:00");
            case TIMESTAMP -> ODD_DATES.contains(lexical) || isTimestamp(lexical);
            case INSTANT ->
                ODD_DATES.contains(lexical)
                        || (lexical.endsWith("Z") && isTimestamp(lexical.substring(0, lexical.length() - 1)));
            case BINARY -> BYTES.matcher(lexical).matches();
            case UUID -> UUIDS.matcher(lexical).matches();
        };
    }

    /** False only if no lexical form has the character. */
    public boolean mayContain(char c) {
        String others = switch (this) {
            case TEXT, LOOSE_TEXT, ZONED_TIME, OTHER -> String.valueOf(c);
            case INTEGER -> "-";
            case DECIMAL, DOUBLE -> "-.ENaIF";
            case BOOLEAN -> "truefals";
            case DATE -> "-infty";
            case TIME, TIMESTAMP, INSTANT -> "-infty:.TZ";
            case BINARY -> "ABCDEF";
            case UUID -> "-abcdef";
        };
        return (c >= '0' && c <= '9') || others.indexOf(c) >= 0;
    }

    private static boolean isDouble(String lexical) {
        double value = DOUBLES.matcher(lexical).matches() ? Double.parseDouble(lexical) : 0;
        return value != 0 && Double.isFinite(value);
    }

    private static boolean isTimestamp(String lexical) {
        int t = lexical.indexOf('T');
        return t > 0
                && isDay(lexical.substring(0, t))
                && TIMES.matcher(lexical.substring(t + 1)).matches();
    }

    private static boolean isDay(String lexical) {
        if (!DAYS.matcher(lexical).matches()) {
            return false;
        }
        int month = lexical.length() - 5;
        int year = Integer.parseInt(lexical.substring(0, month - 1));
        try {
            int monthOfYear = Integer.parseInt(lexical.substring(month, month + 2));
            int day = Integer.parseInt(lexical.substring(month + 3));
            // The years that a database's timestamps can hold.
            return LocalDate.of(year, monthOfYear, day).getYear() >= -4712 && year < 294_276;
        } catch (DateTimeException noSuchDay) {
            return false;
        }
    }
}
