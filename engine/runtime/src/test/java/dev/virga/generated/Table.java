package dev.virga.generated;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.apache.commons.csv.CSVFormat;

/**
 * A random table.
 *
 * @param identity the columns that a mapping's author would build subjects from, whether or not they are a key
 * @param script the SQL that creates and fills it, or its CSV
 */
record Table(String name, List<Column> columns, List<Column> identity, String script) {
    /** A column, or the Datalog variable that stands for one. */
    record Column(String name, ColumnType type) {}

    private enum Key {
        PRIMARY,
        NULLABLE_UNIQUE,
        NONE
    }

    static Table random(Dice dice, String name) {
        List<Column> columns = dice.repeat(3, 5, i -> new Column("c" + i, ColumnType.any(dice)));
        List<Column> identity = columns.subList(0, dice.percent(35) ? 2 : 1);
        Key key = dice.pick(List.of(Key.PRIMARY, Key.PRIMARY, Key.NULLABLE_UNIQUE, Key.NONE));
        List<Column> required = columns.stream()
                .filter(column -> identity.contains(column) ? key == Key.PRIMARY : dice.percent(30))
                .toList();

        String keyColumns = identity.stream().map(Column::name).collect(joining(", ", "(", ")"));
        String constraint = switch (key) {
            case PRIMARY -> ", PRIMARY KEY " + keyColumns;
            case NULLABLE_UNIQUE -> ", UNIQUE " + keyColumns;
            case NONE -> "";
        };
        String create = columns.stream()
                .map(column ->
                        column.name() + " " + column.type().sql() + (required.contains(column) ? " NOT NULL" : ""))
                .collect(joining(", ", "CREATE TABLE " + name + " (", constraint + ");\n"));

        List<String> rows = dice.repeat(5, 10, i -> row(dice, columns, required));
        String insert = "INSERT INTO " + name + " VALUES\n  " + String.join(",\n  ", rows)
                + dice.maybe(50, () -> ",\n  " + dice.pick(rows)) + "\n  ON CONFLICT DO NOTHING;\n";
        return new Table(name, columns, identity, create + dice.maybe(97, () -> insert));
    }

    static Table randomCsv(Dice dice, String name) {
        List<Column> columns = dice.repeat(
                3,
                4,
                i -> new Column(
                        "c" + i,
                        dice.pick(List.of(ColumnType.TEXT, ColumnType.DIGITS, ColumnType.ODD_TEXT, ColumnType.IRIS))));
        List<String> rows = dice.repeat(
                5,
                10,
                i -> columns.stream()
                        .map(column -> dice.maybe(
                                90,
                                () -> CSVFormat.RFC4180.format(
                                        dice.pick(column.type().pool()))))
                        .collect(joining(",", "", "\n")));
        return new Table(
                name,
                columns,
                columns.subList(0, 1),
                columns.stream().map(Column::name).collect(joining(",", "", "\n")) + String.join("", rows));
    }

    private static String row(Dice dice, List<Column> columns, List<Column> required) {
        return columns.stream()
                .map(column -> !required.contains(column) && dice.percent(18)
                        ? "NULL"
                        : "'" + dice.pick(column.type().pool()).replace("'", "''") + "'")
                .collect(joining(", ", "(", ")"));
    }
}
