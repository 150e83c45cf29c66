package dev.virga.runtime.dialect;

import static java.util.stream.Collectors.joining;

import dev.virga.planner.plan.Expression.Constant;
import dev.virga.planner.plan.ValueType;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** PostgreSQL's types, and its notation for their values. */
public final class Types {
    private static final Pattern BEFORE_CHRIST = Pattern.compile("(-\\d+|0000)(-.*)");

    private Types() {}

    /** {@code ownCollation}: the column does not have the database's collation, so its equality may be wider. */
    public static ValueType of(String nativeType, boolean ownCollation) {
        return switch (nativeType) {
            case "text", "varchar" -> ownCollation ? ValueType.LOOSE_TEXT : ValueType.TEXT;
            case "bpchar", "citext" -> ValueType.LOOSE_TEXT;
            case "int2", "int4", "int8", "smallserial", "serial", "bigserial" -> ValueType.INTEGER;
            case "numeric" -> ValueType.DECIMAL;
            case "float4", "float8" -> ValueType.DOUBLE;
            case "bool" -> ValueType.BOOLEAN;
            case "date" -> ValueType.DATE;
            case "time" -> ValueType.TIME;
            case "timetz" -> ValueType.ZONED_TIME;
            case "timestamp" -> ValueType.TIMESTAMP;
            case "timestamptz" -> ValueType.INSTANT;
            case "bytea" -> ValueType.BINARY;
            case "uuid" -> ValueType.UUID;
            default -> ValueType.OTHER;
        };
    }

    static Sql constant(Constant constant) {
        ValueType type = constant.type();
        if (constant.lexical() == null) {
            // The narrowest integer, so that a union does not widen the other arms' columns away from their indexes.
            return new Sql.Raw("NULL::" + (type == ValueType.INTEGER ? "int2" : name(type, List.of())));
        }
        if (type == ValueType.BOOLEAN) {
            return new Sql.Raw(constant.lexical());
        }
        Sql value = new Sql.Parameter(notation(type, constant.lexical()));
        return type == ValueType.LOOSE_TEXT ? value : Sql.of("@0::" + name(type, List.of(constant)), value);
    }

    /** Any number of values as one parameter. */
    static Sql array(ValueType type, List<Constant> values) {
        String elements = values.stream()
                .map(value -> value.lexical() == null
                        ? "NULL"
                        : '"'
                                + notation(type, value.lexical())
                                        .replace("\\", "\\\\")
                                        .replace("\"", "\\\"")
                                + '"')
                .collect(joining(",", "{", "}"));
        return Sql.of("@0::" + name(type, values) + "[]", new Sql.Parameter(elements));
    }

    private static String name(ValueType type, List<Constant> values) {
        return switch (type) {
            case TEXT, LOOSE_TEXT, OTHER -> "text";
            case INTEGER -> values.stream().allMatch(Types::fitsLong) ? "int8" : "numeric";
            case DECIMAL -> "numeric";
            case DOUBLE -> "float8";
            case BOOLEAN -> "bool";
            case DATE -> "date";
            case TIME -> "time";
            case ZONED_TIME -> "timetz";
            case TIMESTAMP -> "timestamp";
            case INSTANT -> "timestamptz";
            case BINARY -> "bytea";
            case UUID -> "uuid";
        };
    }

    private static boolean fitsLong(Constant integer) {
        return integer.lexical() == null || new BigInteger(integer.lexical()).bitLength() < Long.SIZE;
    }

    private static String notation(ValueType type, String lexical) {
        return switch (type) {
            case DECIMAL, DOUBLE -> lexical.replace("INF", "Infinity");
            case BINARY -> "\\x" + lexical;
            case DATE, TIMESTAMP, INSTANT -> {
                Matcher early = BEFORE_CHRIST.matcher(lexical);
                yield early.matches()
                        ? String.format(Locale.ROOT, "%04d%s BC", 1 - Integer.parseInt(early.group(1)), early.group(2))
                        : lexical;
            }
            case TEXT, LOOSE_TEXT, OTHER, INTEGER, BOOLEAN, TIME, ZONED_TIME, UUID -> lexical;
        };
    }
}
