package dev.virga.runtime.browse;

import dev.virga.browse.ForeignKey;
import dev.virga.browse.SourceColumn;
import dev.virga.browse.SourceTable;
import dev.virga.planner.plan.Lists;
import dev.virga.runtime.dialect.Sql;
import dev.virga.runtime.source.Cursor;
import dev.virga.runtime.source.Session;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Asks PostgreSQL for all the tables that the login can read, in a few statements however many there are. */
final class SystemCatalog {
    /** Partitions are read through their parent. What an extension brings is no more the user's than the catalog is. */
    private static final String READABLE = """
            WITH readable AS (
              SELECT c.oid, n.nspname, c.relname, c.relkind, c.reltuples
              FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
              WHERE c.relkind IN ('r', 'p', 'f', 'v', 'm') AND NOT c.relispartition AND c.relispopulated
                AND n.nspname !~ '^pg_' AND n.nspname <> 'information_schema'
                AND has_schema_privilege(n.oid, 'USAGE') AND has_any_column_privilege(c.oid, 'SELECT')
                AND NOT EXISTS (SELECT FROM pg_depend d
                                WHERE d.classid = 'pg_class'::regclass AND d.objid = c.oid AND d.deptype = 'e'))
            """;

    /** Before its first analysis a table has -1 rows, or in PostgreSQL 13 none. */
    private static final String TABLES = """
            SELECT oid, nspname, relname, CASE WHEN relkind IN ('v', 'm') THEN 'view' ELSE 'table' END,
              CASE WHEN reltuples > 0 THEN reltuples::int8 END,
              nspname = current_schema() AND pg_table_is_visible(oid), has_table_privilege(oid, 'SELECT'),
              relkind <> 'p' AND oid IN (SELECT inhparent FROM pg_inherits)
            FROM readable ORDER BY nspname, relname""";

    private static final String COLUMNS = """
            SELECT c.oid, a.attname, format_type(a.atttypid, a.atttypmod), NOT a.attnotnull
            FROM readable c JOIN pg_attribute a ON a.attrelid = c.oid
            WHERE a.attnum > 0 AND NOT a.attisdropped AND has_column_privilege(c.oid, a.attnum, 'SELECT')
            ORDER BY a.attnum""";

    private static final String KEYS =
            "SELECT c.oid, i.indisprimary, " + names("c.oid", "(i.indkey::int2[])[0:i.indnkeyatts - 1]") + """
            FROM readable c JOIN pg_index i ON i.indrelid = c.oid
            WHERE i.indisunique AND i.indisvalid AND i.indpred IS NULL AND i.indexprs IS NULL
            ORDER BY i.indexrelid""";

    /** A key to a partitioned table has a child for each partition. */
    private static final String FOREIGN_KEYS = "SELECT c.oid, k.convalidated, n.nspname, t.relname, "
            + names("c.oid", "k.conkey") + ", " + names("t.oid", "k.confkey") + """
            FROM readable c JOIN pg_constraint k ON k.conrelid = c.oid
              JOIN pg_class t ON t.oid = k.confrelid JOIN pg_namespace n ON n.oid = t.relnamespace
            WHERE k.contype = 'f' AND k.conparentid = 0
            ORDER BY k.conkey, k.conname""";

    private record Key(boolean primary, List<String> columns) {}

    private record Reference(boolean checked, ForeignKey key) {}

    private final Session session;
    private final String source;

    SystemCatalog(Session session, String source) {
        this.session = session;
        this.source = source;
    }

    private static String names(String table, String numbers) {
        return "ARRAY(SELECT a.attname::text FROM unnest(" + numbers + ") WITH ORDINALITY p(attnum, position)"
                + " JOIN pg_attribute a ON a.attrelid = " + table + " AND a.attnum = p.attnum ORDER BY p.position)\n";
    }

    List<String> searchPath() {
        return texts("SELECT unnest(current_schemas(false))");
    }

    Inventory inventory() {
        var columns = byTable(COLUMNS, row -> new SourceColumn(row.getString(2), row.getString(3), row.getBoolean(4)));
        var keys = byTable(KEYS, row -> new Key(row.getBoolean(2), array(row, 3)));
        var references = byTable(
                FOREIGN_KEYS,
                row -> new Reference(
                        row.getBoolean(2),
                        new ForeignKey(array(row, 5), row.getString(3), row.getString(4), array(row, 6))));
        List<Inventory.Entry> entries = session.ask(source, new Sql.Prepared(READABLE + TABLES), row -> {
            long oid = row.getLong(1);
            return entry(
                    row,
                    columns.getOrDefault(oid, List.of()),
                    keys.getOrDefault(oid, List.of()),
                    references.getOrDefault(oid, List.of()));
        });
        String product = texts("SELECT 'PostgreSQL ' || split_part(current_setting('server_version'), ' ', 1)")
                .getFirst();
        return new Inventory(source, product, entries, List.of());
    }

    /** A key counts only if all of its columns can be read. */
    private static Inventory.Entry entry(
            ResultSet row, List<SourceColumn> columns, List<Key> allKeys, List<Reference> references)
            throws SQLException {
        Set<String> readable = Set.copyOf(Lists.map(columns, SourceColumn::name));
        List<Key> keys = allKeys.stream()
                .filter(key -> readable.containsAll(key.columns()))
                .toList();
        List<String> primary =
                keys.stream().filter(Key::primary).map(Key::columns).findFirst().orElse(List.of());
        SourceTable table = new SourceTable(
                row.getString(2),
                row.getString(3),
                row.getString(4),
                row.getObject(5, Long.class),
                columns,
                primary,
                keys.stream()
                        .map(Key::columns)
                        .filter(key -> !key.equals(primary))
                        .distinct()
                        .toList(),
                references.stream()
                        .map(Reference::key)
                        .filter(key -> readable.containsAll(key.columns()))
                        .distinct()
                        .toList());
        boolean inherited = row.getBoolean(8);
        Set<ForeignKey> unchecked = references.stream()
                .filter(reference -> inherited || !reference.checked())
                .map(Reference::key)
                .collect(Collectors.toSet());
        return new Inventory.Entry(table, row.getBoolean(6), row.getBoolean(7), inherited, unchecked, Map.of());
    }

    private <T> Map<Long, List<T>> byTable(String question, Cursor.Reader<T> reader) {
        return session
                .ask(source, new Sql.Prepared(READABLE + question), row -> Map.entry(row.getLong(1), reader.read(row)))
                .stream()
                .collect(Collectors.groupingBy(
                        Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
    }

    private List<String> texts(String question) {
        return session.ask(source, new Sql.Prepared(question), row -> row.getString(1));
    }

    private static List<String> array(ResultSet row, int column) throws SQLException {
        return List.of((String[]) row.getArray(column).getArray());
    }
}
