package dev.virga.reference;

import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Set;

/**
 * A value of a column: its lexical form, and the local name of its natural XSD datatype.
 *
 * @param padded whether it is a CHAR, whose trailing spaces SQL ignores
 */
record Value(String text, String datatype, boolean padded) {
    private static final Set<String> NUMERIC = Set.of("integer", "decimal", "double");

    Value(String text, String datatype) {
        this(text, datatype, false);
    }

    /** Empty for NULL. */
    static Optional<Value> read(ResultSet row, int column) throws SQLException {
        if (row.getObject(column) == null) {
            return Optional.empty();
        }
        return Optional.of(
                switch (row.getMetaData().getColumnTypeName(column)) {
                    case "int2", "int4", "int8", "smallserial", "serial", "bigserial" ->
                        new Value(Long.toString(row.getLong(column)), "integer");
                    case "numeric" ->
                        new Value(row.getBigDecimal(column).stripTrailingZeros().toPlainString(), "decimal");
                    case "float4" -> floating(Float.toString(row.getFloat(column)));
                    case "float8" -> floating(Double.toString(row.getDouble(column)));
                    case "bool" -> new Value(Boolean.toString(row.getBoolean(column)), "boolean");
                    case "date" -> new Value(row.getString(column), "date");
                    case "time" ->
                        new Value(DateTimeFormatter.ISO_TIME.format(row.getObject(column, LocalTime.class)), "time");
                    case "timestamp" ->
                        new Value(
                                DateTimeFormatter.ISO_DATE_TIME.format(row.getObject(column, LocalDateTime.class)),
                                "dateTime");
                    case "timestamptz" ->
                        new Value(
                                DateTimeFormatter.ISO_DATE_TIME.format(row.getObject(column, OffsetDateTime.class)
                                        .withOffsetSameInstant(ZoneOffset.UTC)),
                                "dateTime");
                    case "bytea" ->
                        new Value(HexFormat.of().withUpperCase().formatHex(row.getBytes(column)), "hexBinary");
                    case "bpchar" -> new Value(row.getString(column), "string", true);
                    default -> new Value(row.getString(column), "string");
                });
    }

    /** XSD's canonical double, from Java's shortest digits. */
    private static Value floating(String digits) {
        if (digits.equals("NaN") || digits.endsWith("Infinity")) {
            return new Value(digits.replace("Infinity", "INF"), "double");
        }
        BigDecimal number = new BigDecimal(digits).stripTrailingZeros();
        int exponent = number.precision() - number.scale() - 1;
        String mantissa = number.scaleByPowerOfTen(-exponent).toPlainString();
        return new Value(mantissa + (mantissa.contains(".") ? "E" : ".0E") + exponent, "double");
    }

    /** SQL's {@code =}. Across the exact numeric types it is equality of lexical forms, as they are canonical. */
    boolean equalsInSql(Value other) {
        return unpadded().equals(other.unpadded());
    }

    private String unpadded() {
        return padded ? text.replaceFirst(" +$", "") : text;
    }

    /** The order of a Datalog comparison, or empty if the comparison fails whatever its operator. */
    Optional<Integer> compare(Value other) {
        if (NUMERIC.contains(datatype) || NUMERIC.contains(other.datatype)) {
            return number().flatMap(left -> other.number().map(left::compareTo));
        }
        if (datatype.equals("dateTime") || other.datatype.equals("dateTime")) {
            // Without its Z, an instant in UTC sorts by its text.
            return Optional.of(text.replace("Z", "").compareTo(other.text.replace("Z", "")));
        }
        return Optional.of(Arrays.compare(
                text.codePoints().toArray(), other.text.codePoints().toArray()));
    }

    private Optional<BigDecimal> number() {
        return Optional.of(text)
                .filter(digits -> digits.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?"))
                .map(BigDecimal::new);
    }
}
