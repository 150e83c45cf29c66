package dev.virga.testkit;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.function.UnaryOperator;
import java.util.zip.GZIPInputStream;
import org.postgresql.PGConnection;

/** Loads a benchmark's folder: its schema, a CSV file for each table, and then its keys. */
final class BenchmarkData {
    private BenchmarkData() {}

    /** @param table the name in SQL for the stem of a file's name */
    static TestDatabase load(Path folder, UnaryOperator<String> table) throws IOException, SQLException {
        TestDatabase database = TestDatabase.create().execute(folder.resolve("schema/postgresql.sql"));
        try (Connection connection = database.connect();
                DirectoryStream<Path> files = Files.newDirectoryStream(folder.resolve("data"), "*.{csv,csv.gz}")) {
            for (Path file : files) {
                String name = String.valueOf(file.getFileName());
                String copy = "COPY " + table.apply(name.substring(0, name.indexOf('.'))) + " FROM STDIN CSV HEADER";
                try (InputStream bytes = Files.newInputStream(file);
                        InputStream rows = name.endsWith(".gz") ? new GZIPInputStream(bytes) : bytes) {
                    connection.unwrap(PGConnection.class).getCopyAPI().copyIn(copy, rows);
                }
            }
        }
        return database.execute(folder.resolve("schema/postgresql-keys.sql"));
    }
}
