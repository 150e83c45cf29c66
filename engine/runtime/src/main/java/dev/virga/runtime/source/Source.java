package dev.virga.runtime.source;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.pool.HikariPool;
import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.model.Budget;
import dev.virga.model.Database;
import dev.virga.model.confine.Confinement;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.postgresql.core.BaseConnection;
import org.postgresql.core.QueryExecutor;
import org.postgresql.ds.PGSimpleDataSource;
import org.postgresql.util.PSQLException;

/** A pool of read-only connections to one database, each of which sees one snapshot until it is given back. */
final class Source implements AutoCloseable {
    static final int TURNS = 16;

    /** For sessions that take no turn. */
    private static final int SPARE = 2;

    private static final Duration TO_CONNECT = Duration.ofSeconds(5);
    private static final Duration SPELL = Duration.ofMillis(100);

    /** Checked first, because the driver logs a URL that it cannot read, password and all. */
    private static final Pattern URL = Pattern.compile(
            "jdbc:postgresql:(?://[\\w.,\\[\\]:%-]*/)?[^/?@%]*+(?:%\\p{XDigit}{2}[^/?@%]*+)*+(?:\\?(?:[^%]|%\\p{XDigit}{2})*+)?");

    /** After a wrong separator in the URL, it is taken for part of the name of a user or a database. */
    private static final Pattern MISPLACED_PASSWORD = Pattern.compile("(?is)((?:password|pwd)=).*");

    /** Compiling costs more than it saves on these statements, and the order of their joins is the database's to choose. */
    private static final String SETTINGS =
            "SET TIME ZONE 'UTC'; SET jit = off; SET join_collapse_limit = 20; SET from_collapse_limit = 20"
                    // A killed process cancels nothing. This has the server notice, where its version and system can.
                    + "; SELECT set_config(name, '1s', false) FROM pg_settings"
                    + " WHERE name = 'client_connection_check_interval' AND version() ILIKE '%linux%'";

    private final String name;
    private final @Nullable String password;
    private final HikariDataSource pool;

    Source(Database database, @Nullable Confinement confinement) {
        name = database.name();
        PGSimpleDataSource driver = driver(database, confinement);
        password = driver.getPassword();
        HikariConfig config = new HikariConfig();
        config.setDataSource(driver);
        config.setPoolName("virga-" + name);
        config.setMaximumPoolSize(TURNS + SPARE);
        config.setMinimumIdle(0);
        config.setConnectionTimeout(TO_CONNECT.toMillis());
        config.setReadOnly(true);
        config.setAutoCommit(false);
        config.setTransactionIsolation("TRANSACTION_REPEATABLE_READ");
        config.setConnectionInitSql(SETTINGS);
        config.setIsolateInternalQueries(true);
        try {
            pool = new HikariDataSource(config);
        } catch (HikariPool.PoolInitializationException failure) {
            throw unavailable(failure);
        }
    }

    private static PGSimpleDataSource driver(Database database, @Nullable Confinement confinement) {
        PGSimpleDataSource driver =
                confinement == null ? new PGSimpleDataSource() : new ConfinedDriver(database, confinement);
        try {
            driver.setUrl(URL.matcher(database.url()).matches() ? database.url() : "");
        } catch (IllegalArgumentException holdsTheUrl) {
            throw new VirgaException(
                    ErrorCode.INVALID_PROJECT,
                    "source " + database.name()
                            + " needs a PostgreSQL URL such as jdbc:postgresql://host:5432/database?user=name&password=secret,"
                            + " with special characters percent-encoded");
        }
        Optional.ofNullable(database.user()).ifPresent(driver::setUser);
        Optional.ofNullable(database.password()).ifPresent(driver::setPassword);
        driver.setApplicationName("virga");
        // Rows are read as the bytes of their text.
        driver.setBinaryTransfer(false);
        return driver;
    }

    /** Waits in short spells, so as to notice soon that the run was stopped or that the database is down. */
    Connection borrow(Budget budget) {
        long start = System.nanoTime();
        while (true) {
            budget.check();
            try {
                Connection connection = ((HikariPool) pool.getHikariPoolMXBean()).getConnection(SPELL.toMillis());
                // The pool trusts one that was used a moment ago, which a restart may have ended since.
                if (connection.isValid((int) TO_CONNECT.toSeconds())) {
                    return connection;
                }
                pool.evictConnection(connection);
            } catch (SQLTransientConnectionException notYet) {
                if (notYet.getCause() != null) {
                    probe();
                }
                if (System.nanoTime() - start > 2 * TO_CONNECT.toNanos()) {
                    throw new VirgaException(
                            ErrorCode.SOURCE_BUSY, "source " + name + " gives no connection in time; try again later");
                }
            } catch (SQLException failure) {
                throw unavailable(failure);
            }
        }
    }

    /** The pool's last failure may be older than a restart. */
    private void probe() {
        try {
            pool.getDataSource().getConnection().close();
        } catch (SQLException failure) {
            throw unavailable(failure);
        }
    }

    void giveBack(Connection connection) {
        try (connection) {
            ReadOnly.end(connection);
        } catch (SQLException broken) {
            // The pool has dropped it, and the work that used it has its own outcome.
        }
    }

    /** Ends a connection that another thread may be using. It is cut first, so that no statement can start after the cancel. */
    void abort(Connection connection) {
        try {
            QueryExecutor backend = connection.unwrap(BaseConnection.class).getQueryExecutor();
            backend.abort();
            backend.sendQueryCancel();
        } catch (SQLException gone) {
            // A connection that is gone runs nothing.
        } finally {
            pool.evictConnection(connection);
        }
    }

    /** {@code otherwise} is the code for a failure that is not of the connection. */
    VirgaException explain(SQLException failure, ErrorCode otherwise, @Nullable Location location) {
        String state = String.valueOf(failure.getSQLState());
        if (state.startsWith("08") || state.startsWith("57P")) {
            // Its idle neighbours are likely to be dead too.
            pool.getHikariPoolMXBean().softEvictConnections();
            return unavailable(failure);
        }
        ErrorCode code = otherwise != ErrorCode.INVALID_MAPPING
                ? otherwise
                : switch (state) {
                    case "42P01" -> ErrorCode.UNKNOWN_TABLE;
                    case "42703" -> ErrorCode.UNKNOWN_COLUMN;
                    default -> otherwise;
                };
        return new VirgaException(code, location, "source " + name + " says: " + message(failure), failure);
    }

    private VirgaException unavailable(Exception failure) {
        if (failure.getCause() instanceof VirgaException refusal) {
            return refusal;
        }
        Throwable cause = failure.getCause() instanceof SQLException inner ? inner : failure;
        return new VirgaException(
                ErrorCode.SOURCE_UNAVAILABLE, null, "source " + name + " is not available: " + message(cause), failure);
    }

    private String message(Throwable failure) {
        String message = failure instanceof PSQLException reported && reported.getServerErrorMessage() != null
                ? reported.getServerErrorMessage().getMessage()
                : failure.getMessage();
        String masked = MISPLACED_PASSWORD.matcher(String.valueOf(message)).replaceAll("$1***");
        return password == null || password.isEmpty() ? masked : masked.replace(password, "***");
    }

    @Override
    public void close() {
        pool.close();
    }
}
