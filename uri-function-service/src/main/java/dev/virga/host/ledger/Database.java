package dev.virga.host.ledger;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import javax.sql.DataSource;
import org.jboss.logging.Logger;

/** Runs statements, each on its own unless the thread is in a transaction. */
record Database(DataSource pool) {
    private static final Logger LOG = Logger.getLogger(Database.class);
    private static final int PROBE_SECONDS = 4;

    interface Step<T, R> {
        R apply(T input) throws SQLException;
    }

    int update(String sql, List<?> parameters) {
        return run(sql, parameters, PreparedStatement::executeUpdate);
    }

    <T> List<T> query(String sql, List<?> parameters, Step<ResultSet, T> row) {
        return run(sql, parameters, statement -> {
            List<T> results = new ArrayList<>();
            try (ResultSet rows = statement.executeQuery()) {
                while (rows.next()) {
                    results.add(row.apply(rows));
                }
            }
            return results;
        });
    }

    boolean answers() {
        try (Connection connection = pool.getConnection()) {
            return connection.isValid(PROBE_SECONDS);
        } catch (SQLException e) {
            return false;
        }
    }

    private <T> T run(String sql, List<?> parameters, Step<PreparedStatement, T> work) {
        try (Connection connection = pool.getConnection();
                PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int i = 0; i < parameters.size(); i++) {
                statement.setObject(i + 1, parameters.get(i));
            }
            return work.apply(statement);
        } catch (SQLException e) {
            LOG.warnf("The ledger's database failed: %s", e.getMessage());
            throw new VirgaException(
                    ErrorCode.FUNCTION_UNAVAILABLE,
                    null,
                    "the database of the link ledger failed; the log of uri-function-service has the cause",
                    e);
        }
    }
}
