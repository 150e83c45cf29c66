package dev.virga.files.table;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.files.Value;
import dev.virga.model.CsvReader.Line;
import dev.virga.model.Header;
import dev.virga.model.TermType;
import dev.virga.model.TextFile;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.duckdb.DuckDBDriver;
import org.jspecify.annotations.Nullable;

/** The rows of a Parquet file, streamed by a DuckDB of its own that can open no other. Only the wanted columns are read. */
final class ParquetTable implements Table {
    private final TextFile file;
    private final PlainFile plain;
    private final Connection connection;
    private final Statement statement;
    private final String path;
    private final List<ParquetColumn> columns = new ArrayList<>();
    private final Header header;
    private final Set<Integer> used;
    private final long size;
    private @Nullable ResultSet rows;
    private long count;

    ParquetTable(TextFile file, List<String> wanted) {
        this.file = file;
        plain = PlainFile.of(file);
        // DuckDB takes a path for a pattern.
        path = literal(plain.path().toString().replaceAll("[*?\\[]", "[$0]"));
        try {
            connection = connect();
        } catch (SQLException | LinkageError failure) {
            plain.close();
            throw file.error(
                    0,
                    "DuckDB, which reads Parquet, cannot start; it needs a java.io.tmpdir in which it may"
                            + " write and run files",
                    failure);
        }
        try {
            statement = connection.createStatement();
            statement.execute("SET TimeZone = 'UTC'; SET allowed_paths = [" + path + ", "
                    + literal(plain.path().toString())
                    + "]; SET enable_external_access = false; SET lock_configuration = true");
            header = describe();
            try (ResultSet footer =
                    statement.executeQuery("SELECT num_rows FROM parquet_file_metadata(" + path + ")")) {
                size = footer.next() ? footer.getLong(1) : 0;
            }
        } catch (SQLException failure) {
            close();
            throw file.error(0, "this is not a Parquet file, or it is cut short; write or fetch it again", failure);
        }
        used = wanted.stream().flatMap(name -> header.matches(name).stream()).collect(Collectors.toSet());
    }

    private static String literal(String text) {
        return "'" + text.replace("'", "''") + "'";
    }

    private static Connection connect() throws SQLException {
        Properties options = new Properties();
        options.setProperty(DuckDBDriver.JDBC_STREAM_RESULTS, "true");
        options.setProperty("threads", "1");
        options.setProperty("temp_directory", "");
        options.setProperty("enable_external_file_cache", "false");
        options.setProperty("autoinstall_known_extensions", "false");
        options.setProperty("autoload_known_extensions", "false");
        return new DuckDBDriver().connect("jdbc:duckdb:", options);
    }

    private String from() {
        return " FROM read_parquet(" + path + ", hive_partitioning = false)";
    }

    private Header describe() throws SQLException {
        List<String> names = new ArrayList<>();
        try (ResultSet described = statement.executeQuery("DESCRIBE SELECT *" + from())) {
            while (described.next()) {
                names.add(described.getString("column_name"));
                columns.add(new ParquetColumn(described.getString("column_type")));
            }
        }
        return new Header(new Line(new Location(file.name(), 0), 0, names));
    }

    @Override
    public Header header() {
        return header;
    }

    @Override
    public TermType type(int column) {
        return columns.get(column).type();
    }

    @Override
    public boolean next() {
        try {
            if (rows == null) {
                rows = statement.executeQuery(IntStream.range(0, columns.size())
                        .mapToObj(i -> used.contains(i) ? columns.get(i).select(i) : "NULL")
                        .collect(joining(", ", "SELECT ", from())));
            }
            if (rows.next()) {
                count++;
                return true;
            }
        } catch (SQLException failure) {
            throw damaged(failure);
        }
        // DuckDB's stream ends without a word when it fails, so the rows are counted.
        if (count < size) {
            throw damaged(null);
        }
        return false;
    }

    @Override
    public List<Value> values(int column) {
        try {
            return columns.get(column).values(requireNonNull(rows), column + 1);
        } catch (SQLException failure) {
            throw damaged(failure);
        }
    }

    private VirgaException damaged(@Nullable SQLException cause) {
        return file.error(
                0,
                "the file is damaged: only " + count + " of its " + size
                        + " rows could be read; write or fetch it again",
                cause);
    }

    @Override
    public void close() {
        try (plain) {
            connection.close();
        } catch (SQLException failure) {
            throw file.error(0, "the file cannot be closed", failure);
        }
    }
}
