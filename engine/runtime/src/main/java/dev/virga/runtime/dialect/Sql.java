package dev.virga.runtime.dialect;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** SQL as a tree, whose text and parameters are put together only at the end. */
public sealed interface Sql {
    record Raw(String text) implements Sql {}

    /** A bound value in the database's own notation, whose type the database infers. */
    record Parameter(String value) implements Sql {}

    record Sequence(List<Sql> pieces) implements Sql {}

    /** Text with a {@code ?} for each parameter. {@code hashJoins}: to be planned without nested loops. */
    record Prepared(String text, List<String> parameters, boolean hashJoins) {
        public Prepared(String text, String... parameters) {
            this(text, List.of(parameters), false);
        }
    }

    /** A pattern in which {@code @0} to {@code @9} stand for the arguments. */
    static Sql of(String pattern, Sql... arguments) {
        List<Sql> pieces = new ArrayList<>();
        int from = 0;
        for (int at = pattern.indexOf('@'); at >= 0; at = pattern.indexOf('@', from)) {
            pieces.add(new Raw(pattern.substring(from, at)));
            pieces.add(arguments[pattern.charAt(at + 1) - '0']);
            from = at + 2;
        }
        pieces.add(new Raw(pattern.substring(from)));
        return new Sequence(pieces);
    }

    static Sql join(String separator, List<Sql> items) {
        return new Sequence(items.stream()
                .flatMap(item -> Stream.of(new Raw(separator), item))
                .skip(1)
                .toList());
    }

    /** A clause, or nothing if it has no items. */
    static Sql clause(String keyword, String separator, List<Sql> items) {
        return new Sequence(items.isEmpty() ? List.of() : List.of(new Raw(keyword), join(separator, items)));
    }

    static Sql name(String identifier) {
        return new Raw('"' + identifier.replace("\"", "\"\"") + '"');
    }

    /** For Virga's own strings. Users' values are parameters. */
    static Sql literal(String text) {
        return new Raw(
                (text.contains("\\") ? "E'" : "'") + text.replace("\\", "\\\\").replace("'", "''") + "'");
    }

    static Prepared prepare(Sql sql) {
        StringBuilder text = new StringBuilder();
        List<String> parameters = new ArrayList<>();
        append(sql, text, parameters);
        return new Prepared(text.toString(), List.copyOf(parameters), false);
    }

    private static void append(Sql sql, StringBuilder text, List<String> parameters) {
        switch (sql) {
            case Raw raw -> text.append(raw.text());
            case Parameter parameter -> {
                text.append('?');
                parameters.add(parameter.value());
            }
            case Sequence sequence -> sequence.pieces().forEach(piece -> append(piece, text, parameters));
        }
    }
}
