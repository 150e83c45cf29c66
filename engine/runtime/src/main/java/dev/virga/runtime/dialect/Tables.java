package dev.virga.runtime.dialect;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Table;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Writes what a scan reads in PostgreSQL. */
public final class Tables {
    private static final String ORDINAL = "row ordinal";

    private static final String COMMENT = "--[^\\n]*+|" + blockComment(4);

    /** Strings, quoted names and comments, in which all is only text; or else a question mark, or a final semicolon. */
    private static final Pattern TOKENS = Pattern.compile(
            "(?<![\\w$])[eE]'(?:[^'\\\\]++|\\\\.|'')*+'|'[^']*+'|\"[^\"]*+\"|" + COMMENT
                    + "|(?<![\\w$])(\\$(?:[A-Za-z_]\\w*)?\\$).*?\\1|\\?|;(?:[\\s;]|" + COMMENT + ")*+\\z",
            Pattern.DOTALL);

    /** So that all the cached plans that use a function's table share one copy of its text. */
    private static final Cache<Table, Sql> ARRAYS =
            Caffeine.newBuilder().weakKeys().executor(Runnable::run).build();

    private Tables() {}

    private static String blockComment(int depth) {
        return "/\\*(?:[^*/]++|\\*(?!/)|/(?!\\*)" + (depth > 1 ? "|" + blockComment(depth - 1) : "") + ")*+\\*/";
    }

    public static Sql stored(String schema, String name) {
        return Sql.of("@0.@1", Sql.name(schema), Sql.name(name));
    }

    /** A user's query. JDBC wants the operator {@code ?} doubled, and the line break ends a trailing comment. */
    public static Sql derived(String sql) {
        String escaped = TOKENS.matcher(sql)
                .replaceAll(token -> switch (token.group().charAt(0)) {
                    case '?' -> "??";
                    case ';' -> "";
                    default -> "$0";
                });
        return Sql.of("(@0\n)", new Sql.Raw(escaped));
    }

    static Sql from(Table table, Sql alias) {
        return switch (table.origin()) {
            case Table.Stored stored -> Sql.of("@0 @1", stored(stored.schema(), stored.name()), alias);
            case Table.Derived derived -> Sql.of("@0 @1", derived(derived.sql()), alias);
            case Table.Numbered(Table rows) ->
                Sql.of(
                        "(SELECT *, row_number() OVER (ORDER BY @0) AS @1 FROM @2) @3",
                        order(rows),
                        Sql.name(ORDINAL),
                        from(rows, Sql.of("r")),
                        alias);
            case Table.File file -> throw new IllegalArgumentException("only the mediator reads files");
            case Table.Held held -> throw new IllegalArgumentException("only the mediator holds tables");
            case Table.View view -> throw new IllegalArgumentException("staging makes every view");
            case Table.Pending pending -> throw new IllegalArgumentException("staging fills every table");
            case Table.Inline inline ->
                Sql.of(
                        "unnest(@0) @1(@2)",
                        ARRAYS.get(table, key -> arrays(table, inline)),
                        alias,
                        Sql.join(", ", Lists.map(table.columns(), column -> Sql.name(column.name()))));
        };
    }

    private static Sql arrays(Table table, Table.Inline inline) {
        return Sql.join(
                ", ",
                IntStream.range(0, table.columns().size())
                        .mapToObj(i ->
                                Types.array(table.columns().get(i).type(), Lists.map(inline.rows(), row -> row.get(i))))
                        .toList());
    }

    static Sql column(Sql alias, Table.Column column) {
        Sql name = Sql.name(column.name().equals(Table.ORDINAL) ? ORDINAL : column.name());
        // A real becomes the double that its digits spell, as its literal says, and not the one that its bits widen to.
        return Sql.of(column.nativeType().equals("float4") ? "@0.@1::text::float8" : "@0.@1", alias, name);
    }

    /** By key; else as stored; else by content, where only rows that cannot be told apart are tied. */
    private static Sql order(Table table) {
        List<String> required = table.columns().stream()
                .filter(column -> !column.nullable())
                .map(Table.Column::name)
                .toList();
        boolean physical = table.origin() instanceof Table.Stored stored && stored.physical();
        return table.keys().stream()
                .filter(required::containsAll)
                .findFirst()
                .map(key -> Sql.join(", ", Lists.map(key, Sql::name)))
                .orElse(Sql.of(physical ? "r.tableoid, r.ctid" : "ROW(r.*)::text COLLATE \"C\""));
    }
}
