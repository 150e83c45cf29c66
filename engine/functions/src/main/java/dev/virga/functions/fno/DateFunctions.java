package dev.virga.functions.fno;

import static dev.virga.functions.fno.Builtin.Result.DATE;
import static dev.virga.functions.fno.Builtin.Result.TEXT;
import static dev.virga.functions.fno.Parameter.ANY;
import static dev.virga.functions.fno.Parameter.Kind.OPTIONAL;
import static dev.virga.functions.fno.Parameter.NUMBER;
import static dev.virga.functions.fno.Parameter.VALUE;
import static dev.virga.functions.fno.Parameter.grel;
import static dev.virga.functions.fno.Parameter.idlab;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.format.TextStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** Dates and times, which pass between functions in ISO 8601. Nothing depends on the machine's zone or language. */
final class DateFunctions {
    private static final Parameter PATTERN = grel("p_string_pattern", "param_string_pattern");
    private static final Parameter FORMAT =
            grel("param_opt_format", "string_opt_format", "p_string_pattern", "param_string_pattern");
    private static final Parameter DAY = grel("p_date_d", "param_date_d");
    private static final Parameter UNIT = grel("p_string_unit", "param_string_unit");
    private static final Parameter WRITTEN = idlab("strDate");
    private static final Parameter LAYOUT = idlab("pattern");
    private static final Parameter LANGUAGE = idlab("lang");
    private static final DateTimeFormatter ISO = formatter("uuuu-MM-dd[['T'][ ]HH:mm[:ss[.S]]][XXX]", "en");

    static final List<Builtin> ALL = List.of(
            dated(
                    "grel:date_toDate",
                    DATE,
                    in -> write(in.has(1) ? read(in, "en") : iso(in.text(0))),
                    VALUE,
                    PATTERN.as(OPTIONAL)),
            dated("grel:date_inc", DATE, DateFunctions::increase, DAY, NUMBER, UNIT),
            dated("grel:date_datePart", TEXT, in -> part(moment(iso(in.text(0))), in.text(1)), DAY, UNIT),
            dated(
                    "grel:date_diff",
                    TEXT,
                    in -> unit(in.text(2)).between(moment(iso(in.text(1))), moment(iso(in.text(0)))),
                    grel("p_datetime_d", "param_datetime_d"),
                    grel("p_datetime_d2", "param_datetime_d2"),
                    grel("p_string_timeunit", "param_string_timeunit")),
            Builtin.builtin("grel:string_toString", TEXT, DateFunctions::format, ANY, FORMAT.as(OPTIONAL))
                    .asPartial(),
            dated("idlab-fn:normalizeDate", TEXT, in -> LocalDate.from(read(in, "en")), WRITTEN, LAYOUT),
            dated(
                    "idlab-fn:normalizeDateWithLang",
                    TEXT,
                    in -> LocalDate.from(read(in, in.text(2))),
                    WRITTEN,
                    LAYOUT,
                    LANGUAGE),
            dated("idlab-fn:normalizeDateTime", TEXT, in -> write(timed(read(in, "en"))), WRITTEN, LAYOUT),
            dated(
                    "idlab-fn:normalizeDateTimeWithLang",
                    TEXT,
                    in -> write(timed(read(in, in.text(2)))),
                    WRITTEN,
                    LAYOUT,
                    LANGUAGE));

    private DateFunctions() {}

    private static Builtin dated(
            String name, Builtin.Result result, Function<Arguments, Object> body, Parameter... parameters) {
        return Builtin.builtin(name, result, in -> in.isBlank(0) ? null : body.apply(in), parameters)
                .asPartial();
    }

    /** Lenient about widths and letter case, but strict about the calendar: 30 February is no date. */
    private static DateTimeFormatter formatter(String pattern, String language) {
        return new DateTimeFormatterBuilder()
                .parseCaseInsensitive()
                .parseLenient()
                .appendPattern(pattern)
                .parseDefaulting(ChronoField.ERA, 1)
                .toFormatter(Locale.forLanguageTag(language))
                .withResolverStyle(ResolverStyle.STRICT);
    }

    private static Temporal read(Arguments in, String language) {
        return parse(in.text(0), formatter(in.text(1), language));
    }

    private static Temporal iso(String text) {
        return parse(text, ISO);
    }

    private static Temporal parse(String text, DateTimeFormatter formatter) {
        TemporalAccessor fields = formatter.parse(text.strip());
        if (fields.isSupported(ChronoField.HOUR_OF_AMPM) && !fields.isSupported(ChronoField.HOUR_OF_DAY)) {
            throw new IllegalArgumentException("the pattern's hour needs AM or PM; write HH for a 24-hour clock");
        }
        if (!fields.isSupported(ChronoField.HOUR_OF_DAY)) {
            return LocalDate.from(fields);
        }
        return fields.isSupported(ChronoField.INSTANT_SECONDS)
                ? ZonedDateTime.from(fields).toOffsetDateTime()
                : LocalDateTime.from(fields);
    }

    private static String write(Temporal value) {
        return value instanceof LocalDate ? value.toString() : DateTimeFormatter.ISO_DATE_TIME.format(value);
    }

    private static Temporal timed(Temporal value) {
        return value instanceof LocalDate day ? day.atStartOfDay() : value;
    }

    private static OffsetDateTime moment(Temporal value) {
        return value instanceof OffsetDateTime zoned
                ? zoned
                : LocalDateTime.from(timed(value)).atOffset(ZoneOffset.UTC);
    }

    private static String increase(Arguments in) {
        ChronoUnit unit = unit(in.text(2));
        Temporal start = iso(in.text(0));
        return write((unit.isTimeBased() ? timed(start) : start).plus(in.integer(1), unit));
    }

    private static Object part(OffsetDateTime moment, String name) {
        return switch (name) {
            case "weekday" -> moment.getDayOfWeek().getDisplayName(TextStyle.FULL, Locale.ENGLISH);
            case "time" -> moment.toInstant().toEpochMilli();
            default ->
                moment.get(
                        switch (unit(name)) {
                            case YEARS -> ChronoField.YEAR;
                            case MONTHS -> ChronoField.MONTH_OF_YEAR;
                            case WEEKS -> ChronoField.ALIGNED_WEEK_OF_MONTH;
                            case DAYS -> ChronoField.DAY_OF_MONTH;
                            case HOURS -> ChronoField.HOUR_OF_DAY;
                            case MINUTES -> ChronoField.MINUTE_OF_HOUR;
                            case SECONDS -> ChronoField.SECOND_OF_MINUTE;
                            default -> ChronoField.MILLI_OF_SECOND;
                        });
        };
    }

    private static ChronoUnit unit(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "years", "year" -> ChronoUnit.YEARS;
            case "months", "month" -> ChronoUnit.MONTHS;
            case "weeks", "week", "w" -> ChronoUnit.WEEKS;
            case "days", "day", "d" -> ChronoUnit.DAYS;
            case "hours", "hour", "h" -> ChronoUnit.HOURS;
            case "minutes", "minute", "min" -> ChronoUnit.MINUTES;
            case "seconds", "second", "sec", "s" -> ChronoUnit.SECONDS;
            case "milliseconds", "ms" -> ChronoUnit.MILLIS;
            default ->
                throw new IllegalArgumentException(
                        "the units are years, months, weeks, days, hours, minutes, seconds and milliseconds");
        };
    }

    /** A format with a percent sign is for a number, and any other for a date. */
    private static String format(Arguments in) {
        if (in.isBlank(0) || !in.has(1)) {
            return in.text(0);
        }
        String format = in.text(1);
        if (!format.contains("%")) {
            return DateTimeFormatter.ofPattern(format, Locale.ENGLISH).format(moment(iso(in.text(0))));
        }
        return String.format(Locale.ROOT, format, formatted(in, format));
    }

    private static Object formatted(Arguments in, String format) {
        if (!Patterns.find(format, "%[^a-zA-Z%]*[doxX]").isEmpty()) {
            return in.number(0).toBigIntegerExact();
        }
        return Patterns.find(format, "%[^a-zA-Z%]*[efgEG]").isEmpty() ? in.text(0) : in.number(0);
    }
}
