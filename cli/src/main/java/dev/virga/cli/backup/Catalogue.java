package dev.virga.cli.backup;

import dev.virga.cli.backup.Manifest.Table;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.sql.DataSource;
import org.postgresql.PGConnection;

/** One transaction on the services' schemas. It learns their tables from PostgreSQL, so a new table needs no code here. */
final class Catalogue implements AutoCloseable {
    private final Connection connection;
    private final PGConnection postgres;

    Catalogue(DataSource database) throws SQLException {
        connection = database.getConnection();
        postgres = connection.unwrap(PGConnection.class);
        connection.setAutoCommit(false);
        connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
    }

    List<String> schemas() throws SQLException {
        return column("SELECT nspname FROM pg_namespace WHERE nspname = ANY (?)");
    }

    Map<String, String> versions() throws SQLException {
        Map<String, String> versions = new TreeMap<>();
        for (String schema : schemas()) {
            try (Statement sql = connection.createStatement();
                    ResultSet last = sql.executeQuery("SELECT version FROM %s.%s WHERE success AND version IS NOT NULL"
                                    .formatted(schema, Schema.HISTORY)
                            + " ORDER BY installed_rank DESC LIMIT 1")) {
                if (last.next()) {
                    versions.put(schema, last.getString(1));
                }
            }
        }
        return versions;
    }

    List<Table> tables() throws SQLException {
        return select(
                """
                SELECT nspname, relname, array_agg(attname::text ORDER BY attnum)
                FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace JOIN pg_attribute ON attrelid = c.oid
                WHERE nspname = ANY (?) AND relkind = 'r' AND relname <> '%s'
                  AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
                GROUP BY 1, 2 ORDER BY 1, 2
                """.formatted(Schema.HISTORY),
                row -> new Table(row.getString(1), row.getString(2), List.of((String[])
                        row.getArray(3).getArray())));
    }

    Map<String, Long> sequences() throws SQLException {
        Map<String, Long> values = new TreeMap<>();
        select("""
                SELECT format('%I.%I', schemaname, sequencename), last_value FROM pg_sequences
                WHERE schemaname = ANY (?) AND last_value IS NOT NULL
                """, row -> Map.entry(row.getString(1), row.getLong(2)))
                .forEach(sequence -> values.put(sequence.getKey(), sequence.getValue()));
        return values;
    }

    void copyOut(Table table, OutputStream out) throws SQLException, IOException {
        postgres.getCopyAPI().copyOut("COPY " + withColumns(table) + " TO STDOUT", out);
    }

    /**
     * Empties the tables, and lifts their triggers and foreign keys, which may form a cycle.
     *
     * @return the statements that put them back, and so check the rows
     */
    List<String> openForLoading() throws SQLException {
        String keys = " FROM pg_constraint JOIN pg_namespace n ON n.oid = connamespace"
                + " WHERE nspname = ANY (?) AND contype = 'f'";
        List<String> afterwards = column("SELECT format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass,"
                + " conname, pg_get_constraintdef(pg_constraint.oid))" + keys);
        execute(column("SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname)" + keys));
        for (Table table : tables()) {
            execute(List.of("ALTER TABLE " + name(table) + " DISABLE TRIGGER USER", "TRUNCATE " + name(table)));
            afterwards.add("ALTER TABLE " + name(table) + " ENABLE TRIGGER USER");
        }
        return afterwards;
    }

    void copyIn(Table table, InputStream rows) throws SQLException, IOException {
        postgres.getCopyAPI().copyIn("COPY " + withColumns(table) + " FROM STDIN", rows);
    }

    void setSequence(String name, long value) throws SQLException {
        try (PreparedStatement set = connection.prepareStatement("SELECT setval(?::regclass, ?)")) {
            set.setString(1, name);
            set.setLong(2, value);
            set.execute();
        }
    }

    void commit(List<String> lastStatements) throws SQLException {
        execute(lastStatements);
        connection.commit();
    }

    private void execute(List<String> statements) throws SQLException {
        try (Statement sql = connection.createStatement()) {
            for (String statement : statements) {
                sql.execute(statement);
            }
        }
    }

    private String name(Table table) throws SQLException {
        return postgres.escapeIdentifier(table.schema()) + "." + postgres.escapeIdentifier(table.name());
    }

    private String withColumns(Table table) throws SQLException {
        List<String> columns = new ArrayList<>();
        for (String column : table.columns()) {
            columns.add(postgres.escapeIdentifier(column));
        }
        return name(table) + " (" + String.join(", ", columns) + ")";
    }

    private List<String> column(String query) throws SQLException {
        return select(query, row -> row.getString(1));
    }

    /** The query's one parameter is the list of schemas. */
    private <T> List<T> select(String query, RowReader<T> reader) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(query)) {
            statement.setArray(1, connection.createArrayOf("text", Schema.ids()));
            try (ResultSet rows = statement.executeQuery()) {
                List<T> read = new ArrayList<>();
                while (rows.next()) {
                    read.add(reader.read(rows));
                }
                return read;
            }
        }
    }

    @Override
    public void close() throws SQLException {
        connection.close();
    }

    private interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }
}
