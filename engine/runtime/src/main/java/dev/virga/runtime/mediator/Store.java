package dev.virga.runtime.mediator;

import static java.util.stream.Collectors.joining;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.runtime.dialect.DuckDb;
import dev.virga.runtime.dialect.JavaFunction;
import dev.virga.runtime.row.Tuples;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Comparator;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBConnection;
import org.duckdb.DuckDBDataChunkReader;
import org.duckdb.DuckDBDriver;
import org.duckdb.DuckDBFunctions;
import org.duckdb.DuckDBReadableVector;
import org.duckdb.DuckDBScalarFunctionBuilder;
import org.duckdb.DuckDBWritableVector;

/** A running DuckDB with tables of text. It reaches no network, and no file outside a private folder to which it spills. */
final class Store implements AutoCloseable {
    /** Rows that wait in an appender cannot spill. */
    private static final int BYTES_PER_FLUSH = 4 << 20;

    private static final int BYTES_PER_CELL = 16;

    private final DuckDBConnection root;
    private final Path folder;
    private final MemoryLimit memory;
    private final boolean streams;
    private final AtomicLong tables = new AtomicLong();

    private Store(DuckDBConnection root, Path folder, MemoryLimit memory, boolean streams) {
        this.root = root;
        this.folder = folder;
        this.memory = memory;
        this.streams = streams;
    }

    /** {@code streams}: results are read through Arrow, as they come. Otherwise each is finished before it is read. */
    static Store start(MemoryLimit memory, boolean streams) {
        Properties options = new Properties();
        options.setProperty(DuckDBDriver.JDBC_STREAM_RESULTS, Boolean.toString(streams));
        options.setProperty("memory_limit", memory.megabytes() + "MiB");
        options.setProperty("threads", Integer.toString(memory.threads()));
        options.setProperty("autoinstall_known_extensions", "false");
        options.setProperty("autoload_known_extensions", "false");
        try {
            Path folder = Files.createTempDirectory("virga-mediator");
            folder.toFile().deleteOnExit();
            options.setProperty("temp_directory", folder.toString());
            Store store = new Store(
                    (DuckDBConnection) new DuckDBDriver().connect("jdbc:duckdb:", options), folder, memory, streams);
            for (JavaFunction function : JavaFunction.values()) {
                store.register(function);
            }
            store.execute("SET enable_external_access = false; SET lock_configuration = true");
            return store;
        } catch (IOException | SQLException | LinkageError failure) {
            throw new VirgaException(
                    ErrorCode.SOURCE_UNAVAILABLE,
                    null,
                    "the mediator cannot start; it needs Linux with glibc, macOS or Windows, and a java.io.tmpdir in which it"
                            + " may write and run files: " + Objects.requireNonNullElse(failure.getCause(), failure),
                    failure);
        }
    }

    private void register(JavaFunction function) throws SQLException {
        try (DuckDBScalarFunctionBuilder builder = DuckDBFunctions.scalarFunction()) {
            for (int i = 0; i < function.arity(); i++) {
                builder.withParameter(String.class);
            }
            builder.withName(function.sqlName())
                    .withReturnType(String.class)
                    .withVectorizedFunction((rows, results) -> apply(function, rows, results))
                    .register(root);
        }
    }

    private static void apply(JavaFunction function, DuckDBDataChunkReader rows, DuckDBWritableVector results) {
        DuckDBReadableVector firsts = rows.vector(0);
        DuckDBReadableVector lasts = rows.vector(function.arity() - 1);
        for (long row = 0, count = rows.rowCount(); row < count; row++) {
            String first = firsts.getString(row);
            String last = function.arity() == 1 ? first : lasts.getString(row);
            results.setString(row, first == null || last == null ? null : function.apply(first, last));
        }
    }

    boolean streams() {
        return streams;
    }

    /** A connection runs one statement at a time, so each cursor and each writer has its own. They are cheap. */
    DuckDBConnection connect() throws SQLException {
        return root.duplicate();
    }

    /** Gives the name of a new, empty table. */
    String create(int width) {
        String name = "rows" + tables.incrementAndGet();
        String columns = IntStream.range(0, Math.max(1, width))
                .mapToObj(i -> DuckDb.columnName(i) + " text")
                .collect(joining(", "));
        try {
            execute("CREATE TABLE " + name + " (" + columns + ")");
        } catch (SQLException failure) {
            throw explain(failure);
        }
        return name;
    }

    void append(String table, int width, Tuples rows, Outcome outcome) {
        try (DuckDBConnection connection = connect();
                DuckDBAppender appender = connection.createAppender(table)) {
            long waiting = 0;
            while (rows.next()) {
                outcome.check();
                appender.beginRow();
                for (int i = 0; i < Math.max(1, width); i++) {
                    byte[] form = i < width ? rows.form(i) : null;
                    if (form == null) {
                        appender.appendNull();
                    } else {
                        appender.append(form);
                    }
                    waiting += BYTES_PER_CELL + (form == null ? 0 : form.length);
                }
                appender.endRow();
                if (waiting > BYTES_PER_FLUSH) {
                    appender.flush();
                    waiting = 0;
                }
            }
            // Closing would flush too, but hide a failure.
            appender.flush();
        } catch (SQLException failure) {
            throw explain(failure);
        }
    }

    void drop(String table) {
        try {
            execute("DROP TABLE " + table);
        } catch (SQLException closed) {
            // The table has gone with the store.
        }
    }

    private void execute(String sql) throws SQLException {
        try (Connection connection = connect();
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    VirgaException explain(Exception failure) {
        String message = String.valueOf(failure.getMessage());
        String detail = message.contains("Out of Memory")
                ? "the mediator needs more than its " + memory.megabytes() + "MB of memory, or more disk; raise "
                        + MemoryLimit.SETTING + ", or make room in java.io.tmpdir"
                : "the mediator says: "
                        + message.lines().limit(2).collect(joining(" ")).strip();
        return new VirgaException(ErrorCode.SOURCE_FAILED, null, detail, failure);
    }

    @Override
    public void close() {
        try {
            root.close();
            try (Stream<Path> paths = Files.walk(folder)) {
                for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                    Files.deleteIfExists(path);
                }
            }
        } catch (SQLException | IOException | UncheckedIOException left) {
            // What is left is temporary, and no result depends on it.
        }
    }
}
