package dev.virga.model.csvw;

import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A date or time pattern of Unicode's UAX 35, for the datatype of that name. Months and days are named in English. */
public record DateFormat(String pattern, String datatype) implements Format {
    private static final Pattern FIELD = Pattern.compile("'[^']*'|([A-Za-z])\\1*|.");
    private static final OffsetDateTime SAMPLE = OffsetDateTime.parse("2001-11-23T14:35:46+01:00");

    @Override
    public Parser parser() {
        DateTimeFormatter reader = reader();
        DateTimeFormatter writer = writer();
        try {
            writer.formatTo(reader.parse(reader.format(SAMPLE)), new StringBuilder());
        } catch (DateTimeException e) {
            throw new IllegalArgumentException("it lacks a part of a " + datatype, e);
        }
        return text -> {
            try {
                return writer.format(reader.parse(text));
            } catch (DateTimeException otherwiseWritten) {
                return null;
            }
        };
    }

    private DateTimeFormatter reader() {
        DateTimeFormatterBuilder reader = new DateTimeFormatterBuilder().parseCaseInsensitive();
        Matcher fields = FIELD.matcher(pattern);
        while (fields.find()) {
            String field = fields.group();
            if (field.equals("yyyy")) {
                reader.appendValue(ChronoField.YEAR, 4);
            } else if (field.matches("S{1,9}")) {
                reader.appendFraction(ChronoField.NANO_OF_SECOND, 1, field.length(), false);
            } else if (field.matches("[MEXxdHhmsa]+|'.*'")) {
                reader.appendPattern(field);
            } else if (field.equals("T") || fields.group(1) == null) {
                reader.appendLiteral(field);
            } else {
                throw new IllegalArgumentException(
                        field.equals("yy")
                                ? "a year of two digits leaves the century open"
                                : "'" + field + "' is not a known field; write it like yyyy-MM-dd HH:mm:ss");
            }
        }
        return reader.toFormatter(Locale.ENGLISH).withResolverStyle(ResolverStyle.STRICT);
    }

    private DateTimeFormatter writer() {
        DateTimeFormatterBuilder writer = new DateTimeFormatterBuilder();
        switch (datatype) {
            case "date" -> writer.append(DateTimeFormatter.ISO_LOCAL_DATE);
            case "time" -> writer.append(DateTimeFormatter.ISO_LOCAL_TIME);
            case "gYear" -> writer.appendPattern("uuuu");
            case "gYearMonth" -> writer.appendPattern("uuuu-MM");
            case "gMonth" -> writer.appendPattern("--MM");
            case "gMonthDay" -> writer.appendPattern("--MM-dd");
            case "gDay" -> writer.appendPattern("---dd");
            default -> writer.append(DateTimeFormatter.ISO_LOCAL_DATE_TIME);
        }
        return writer.appendPattern("[XXX]").toFormatter(Locale.ROOT);
    }

    @Override
    public String toString() {
        return pattern;
    }
}
