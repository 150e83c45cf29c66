package dev.virga.testkit;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** An empty UTF-8 database or schema in the JVM's one embedded PostgreSQL. Closing drops it. */
public final class TestDatabase implements AutoCloseable {
    private static final EmbeddedPostgres SERVER = start();
    private static final String MAINTENANCE_URL = urlOf("postgres");
    private static final AtomicInteger NAMES = new AtomicInteger();
    private static final Map<Collation, TestDatabase> SCHEMA_HOSTS = new ConcurrentHashMap<>();

    private final String url;
    private final Runnable drop;

    private TestDatabase(String url, Runnable drop) {
        this.url = url;
        this.drop = drop;
    }

    public static TestDatabase create() {
        return create(Collation.CODE_POINT);
    }

    public static TestDatabase create(Collation collation) {
        String name = freshName();
        run(MAINTENANCE_URL, "CREATE DATABASE " + name + " TEMPLATE template0 ENCODING 'UTF8' " + collation.sql());
        return new TestDatabase(urlOf(name), () -> run(MAINTENANCE_URL, "DROP DATABASE " + name + " WITH (FORCE)"));
    }

    /** Much cheaper than a database. The URL makes it the current schema. */
    public static TestDatabase schema(Collation collation) {
        String host = SCHEMA_HOSTS.computeIfAbsent(collation, TestDatabase::create).url;
        String name = freshName();
        run(host, "CREATE SCHEMA " + name);
        // A connection that was left in a transaction should fail its test, not hang it.
        return new TestDatabase(
                host + "&currentSchema=" + name,
                () -> run(host, "SET lock_timeout = '20s'; DROP SCHEMA " + name + " CASCADE"));
    }

    /** The JDBC URL, with the user in its query string. The server asks for no password. */
    public String url() {
        return url;
    }

    public Connection connect() throws SQLException {
        return DriverManager.getConnection(url);
    }

    /** Runs one or more statements. */
    public TestDatabase execute(String sql) {
        run(url, sql);
        return this;
    }

    public TestDatabase execute(Path script) {
        try {
            return execute(Files.readString(script));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        drop.run();
    }

    private static void run(String url, String sql) {
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            statement.setEscapeProcessing(false);
            statement.execute(sql);
        } catch (SQLException e) {
            throw new IllegalStateException(e.getMessage() + "\nin: " + sql, e);
        }
    }

    private static String freshName() {
        return "test_" + NAMES.incrementAndGet();
    }

    private static String urlOf(String database) {
        return "jdbc:postgresql://127.0.0.1:" + SERVER.getPort() + "/" + database + "?user=postgres";
    }

    /** The library stops the server and deletes its files when the JVM ends. */
    private static EmbeddedPostgres start() {
        try {
            return EmbeddedPostgres.builder()
                    .setLocaleConfig("locale", "C")
                    .setServerConfig("listen_addresses", "127.0.0.1")
                    .setPGStartupWait(Duration.ofMinutes(1))
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException("the embedded PostgreSQL did not start", e);
        }
    }
}
