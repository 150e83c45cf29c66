package dev.virga.generated;

import java.util.List;

/** A column type with its values. The pools are small and overlap, so that different rows often give one term. */
enum ColumnType {
    INTEGER(16, "integer", Family.NUMBER, "1", "2", "3", "1", "2", "0", "-1", "12"),
    BIGINT(2, "bigint", Family.NUMBER, "1", "2", "-1", "9007199254740993", "9223372036854775807"),
    SMALLINT(1, "smallint", Family.NUMBER, "1", "2", "0", "32767"),
    NUMERIC(3, "numeric", Family.NUMBER, "1", "1.0", "2.00", "1.5", "1.50", "-0.25", "0", "120"),
    SCALED(2, "numeric(7,2)", Family.NUMBER, "1", "2", "1.5", "40.5", "-1", "0"),
    DOUBLE(3, "double precision", Family.OWN, "1", "2", "0", "-0", "0.1", "-1.5", "80.25", "1e21", "1e-7"),
    EXTREME(1, "double precision", Family.OWN, "1", "0", "NaN", "Infinity", "-Infinity"),
    REAL(2, "real", Family.OWN, "1", "2", "0", "0.1", "-1.5", "70.22"),
    TEXT(10, "text", Family.TEXT, "a", "b", "A", "B", "1", "2", "a-b", "b-a", "1-2", "a/b", "", "-"),
    ODD_TEXT(
            6, "text", Family.TEXT, "a", "1", "a b", "a ", "a%20b", "50%", "é", "É", "山", "𝄞", "o'k", "a\"\\\n", "a_"),
    DIGITS(4, "varchar(12)", Family.TEXT, "1", "01", "2", "12", "-1", "1.5", "1.50", "a", "true", "2025-03-01"),
    IRIS(
            5,
            "text",
            Family.TEXT,
            "http://ex.org/a/1",
            "http://ex.org/a/2",
            "http://ex.org/a/a",
            "http://ex.org/b/1",
            "http://ex.org/a/a%20b",
            "http://ex.org/a/a b",
            "http://ex.org/p1",
            "http://www.w3.org/ns/r2rml#defaultGraph",
            "urn:x:é",
            "a/1",
            "g1",
            "50%"),
    CHAR(2, "char(3)", Family.OWN, "a", "A", "1", "a-b", ""),
    CASELESS(2, "text COLLATE caseless", Family.OWN, "a", "A", "b", "B", "1"),
    BOOLEAN(3, "boolean", Family.OWN, "true", "false"),
    DATE(3, "date", Family.OWN, "2025-03-01", "2025-03-02", "1999-12-31"),
    TIME(1, "time", Family.OWN, "08:30:00", "08:30:00.5", "00:00:00"),
    TIMESTAMP(2, "timestamp", Family.OWN, "2025-03-01T08:30:00", "2025-03-01T08:30:00.25", "1999-12-31T00:00:00"),
    INSTANT(2, "timestamptz", Family.OWN, "2025-03-01T08:30:00Z", "2025-03-01T17:30:00+09", "1999-12-31T23:00:00.5-02"),
    BYTEA(1, "bytea", Family.OWN, "\\x0aff", "\\x12", "\\x"),
    UUID(1, "uuid", Family.OWN, "a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11", "00000000-0000-0000-0000-000000000001"),
    ENUM(1, "grade", Family.OWN, "b", "a", "A", "1");

    /** What the types need in their schema. */
    static final String DEFINITIONS = """
            CREATE TYPE grade AS ENUM ('b', 'a', 'A', '1');
            CREATE COLLATION caseless (provider = icu, locale = 'und-u-ks-level2', deterministic = false);
            """;

    /** The types that SQL's {@code =} takes together. */
    enum Family {
        NUMBER,
        TEXT,
        OWN
    }

    private final int weight;
    private final String sql;
    private final Family family;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> values;

    ColumnType(int weight, String sql, Family family, String... values) {
        this.weight = weight;
        this.sql = sql;
        this.family = family;
        this.values = List.of(values);
    }

    static ColumnType any(Dice dice) {
        Dice.Choice<ColumnType> choice = dice.either(0, () -> INTEGER);
        for (ColumnType type : values()) {
            choice = choice.or(type.weight, () -> type);
        }
        return choice.roll();
    }

    String sql() {
        return sql;
    }

    Family family() {
        return family;
    }

    List<String> pool() {
        return values;
    }

    /** Whether SQL can join the two, and the reference knows what its {@code =} does with them. */
    boolean joins(ColumnType other) {
        return this == other ? this != CASELESS : family == other.family && family != Family.OWN;
    }
}
