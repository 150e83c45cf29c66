package dev.virga.runtime.source;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.model.Identifier;
import dev.virga.model.Relation;
import dev.virga.planner.compile.Catalog;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Table;
import dev.virga.planner.plan.ValueType;
import dev.virga.runtime.dialect.Sql;
import dev.virga.runtime.dialect.Tables;
import dev.virga.runtime.dialect.Types;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Asks PostgreSQL for the columns and keys of tables and queries. It never parses a user's SQL. */
public final class Metadata implements Catalog {
    private static final String RELATION = """
            SELECT n.nspname, c.relname, c.relkind IN ('r', 'p', 'm'), c.oid
            FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
            WHERE c.oid = to_regclass(?) AND c.relkind IN ('r', 'p', 'm', 'v', 'f')""";

    /** NOT NULL counts only where it is enforced and validated, for the rows of all child tables too. */
    private static final String COLUMNS = """
            SELECT a.attname, a.attnotnull AND (c.relkind = 'p' OR c.relkind = 'r' AND NOT c.relhassubclass)
              AND NOT EXISTS (SELECT FROM pg_constraint k WHERE k.conrelid = c.oid AND k.contype = 'n' AND NOT k.convalidated)
            FROM pg_attribute a JOIN pg_class c ON c.oid = a.attrelid
            WHERE c.oid = ?::oid AND a.attnum > 0 AND NOT a.attisdropped AND has_column_privilege(c.oid, a.attnum, 'SELECT')
            ORDER BY a.attnum""";

    /** An index does not reach the rows of inheriting tables, and a partial one or one on an expression is no key. */
    private static final String KEYS = """
            SELECT ARRAY(SELECT a.attname::text FROM unnest(i.indkey::int2[]) WITH ORDINALITY k(attnum, position)
                           JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum = k.attnum
                         WHERE k.position <= i.indnkeyatts ORDER BY k.position)
            FROM pg_index i JOIN pg_class c ON c.oid = i.indrelid
            WHERE c.oid = ?::oid AND i.indisunique AND i.indisvalid AND i.indpred IS NULL AND i.indexprs IS NULL
              AND (c.relkind = 'p' OR NOT c.relhassubclass)
            ORDER BY i.indisprimary DESC, i.indexrelid""";

    private final Session session;
    private final Map<Table.Origin, Table> tables = new HashMap<>();
    private final Map<List<Object>, Table> relations = new HashMap<>();

    public Metadata(Session session) {
        this.session = session;
    }

    @Override
    public Table table(String source, Relation relation, Location user) {
        Questions database = new Questions(source, user);
        return relations.computeIfAbsent(List.of(source, relation), key -> switch (relation) {
            case Relation.Table(List<Identifier> path) -> database.stored(path);
            case Relation.File rows -> throw new IllegalArgumentException("no database has a file");
            case Relation.View view -> throw new IllegalArgumentException("no database has a view");
            case Relation.Query(String sql) -> {
                ReadOnly.requireEnclosed(sql, user);
                yield new Table(
                        "(query)",
                        new Table.Derived(source, sql),
                        database.columns(Tables.derived(sql), Sql.of("*"), Set.of()),
                        List.of());
            }
        });
    }

    @Override
    public List<String> spellings(String source, Identifier identifier) {
        // PostgreSQL folds only ASCII letters.
        String folded = Pattern.compile("[A-Z]+")
                .matcher(identifier.text())
                .replaceAll(capitals -> capitals.group().toLowerCase(Locale.ROOT));
        return switch (identifier.match()) {
            case EXACT -> List.of(identifier.text());
            case FOLDED -> List.of(folded);
            case EXACT_THEN_FOLDED ->
                Stream.of(identifier.text(), folded).distinct().toList();
        };
    }

    /** Questions to one database on behalf of one rule. */
    private final class Questions {
        private final String source;
        private final Location user;

        Questions(String source, Location user) {
            this.source = source;
            this.user = user;
        }

        Table stored(List<Identifier> path) {
            List<List<Sql>> names = List.of(List.of());
            for (Identifier part : path) {
                names = Lists.flatMap(
                        names, start -> Lists.map(spellings(source, part), name -> Lists.plus(start, Sql.name(name))));
            }
            for (List<Sql> name : names) {
                Sql.Prepared question = new Sql.Prepared(
                        RELATION, Sql.prepare(Sql.join(".", name)).text());
                for (var found : ask(
                        question,
                        row -> Map.entry(
                                new Table.Stored(source, row.getString(1), row.getString(2), row.getBoolean(3)),
                                row.getString(4)))) {
                    return tables.computeIfAbsent(found.getKey(), origin -> describe(found.getKey(), found.getValue()));
                }
            }
            String name = path.stream().map(Identifier::toString).collect(joining("."));
            throw new VirgaException(
                    ErrorCode.UNKNOWN_TABLE, user, "source " + source + " has no table or view " + name);
        }

        private Table describe(Table.Stored origin, String oid) {
            var readable = ask(new Sql.Prepared(COLUMNS, oid), row -> Map.entry(row.getString(1), row.getBoolean(2)));
            Set<String> required = readable.stream()
                    .filter(Map.Entry::getValue)
                    .map(Map.Entry::getKey)
                    .collect(Collectors.toSet());
            Sql names = Sql.join(", ", Lists.map(readable, column -> Sql.name(column.getKey())));
            List<Table.Column> columns = columns(Tables.stored(origin.schema(), origin.name()), names, required);
            // Times that differ only in their zone have one lexical form.
            List<String> keyable = columns.stream()
                    .filter(column -> column.type() != ValueType.ZONED_TIME)
                    .map(Table.Column::name)
                    .toList();
            List<List<String>> keys = ask(
                    new Sql.Prepared(KEYS, oid),
                    row -> List.of((String[]) row.getArray(1).getArray()));
            return new Table(
                    origin.name(),
                    origin,
                    columns,
                    keys.stream().filter(keyable::containsAll).toList());
        }

        List<Table.Column> columns(Sql relation, Sql select, Set<String> required) {
            Sql none = Sql.of("SELECT @0 FROM @1 r LIMIT 0", select, relation);
            Map<String, String> types = new LinkedHashMap<>();
            try (Cursor cursor = open(Sql.prepare(none))) {
                cursor.read(rows -> types(rows.getMetaData(), types));
            }
            List<String> texts = types.keySet().stream()
                    .filter(name -> Types.of(requireNonNull(types.get(name)), false) == ValueType.TEXT)
                    .toList();
            Map<String, String> collations = texts.isEmpty() ? Map.of() : ownCollations(none, texts);
            return Lists.map(
                    types.entrySet(),
                    column -> new Table.Column(
                            column.getKey(),
                            Types.of(column.getValue(), collations.containsKey(column.getKey())),
                            column.getValue(),
                            !required.contains(column.getKey()),
                            collations.getOrDefault(column.getKey(), "")));
        }

        private Map<String, String> types(ResultSetMetaData columns, Map<String, String> types) throws SQLException {
            for (int i = 1; i <= columns.getColumnCount(); i++) {
                if (types.put(columns.getColumnLabel(i), columns.getColumnTypeName(i)) != null) {
                    throw new VirgaException(
                            ErrorCode.INVALID_MAPPING,
                            user,
                            "the SQL query has two columns named " + columns.getColumnLabel(i)
                                    + "; rename one with AS");
                }
            }
            return types;
        }

        /** A collation belongs to an expression, so a row of NULLs is enough to ask about. */
        private Map<String, String> ownCollations(Sql none, List<String> texts) {
            Sql tests = Sql.join(
                    ", ", Lists.map(texts, name -> Sql.of("COALESCE(pg_collation_for(n.@0), 'none')", Sql.name(name))));
            Sql question = Sql.of("SELECT unnest(ARRAY[@0]) FROM (SELECT) one LEFT JOIN (@1) n ON true", tests, none);
            Map<String, String> collations = Lists.zip(texts, ask(Sql.prepare(question), row -> row.getString(1)));
            collations.values().removeIf("\"default\""::equals);
            return collations;
        }

        private <T> List<T> ask(Sql.Prepared question, Cursor.Reader<T> reader) {
            List<T> answers = new ArrayList<>();
            try (Cursor cursor = open(question)) {
                while (cursor.next()) {
                    answers.add(cursor.read(reader));
                }
            }
            return answers;
        }

        private Cursor open(Sql.Prepared question) {
            return session.open(source, question, ErrorCode.INVALID_MAPPING, user);
        }
    }
}
