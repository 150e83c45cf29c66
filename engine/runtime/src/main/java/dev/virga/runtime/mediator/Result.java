package dev.virga.runtime.mediator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.virga.error.VirgaException;
import dev.virga.runtime.row.Tuples;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A statement of the mediator, on a connection of its own, and its rows. */
final class Result implements Tuples {
    private final Store store;
    private final Connection connection;
    private final Outcome outcome;
    private final Consumer<Result> onClose;
    private @Nullable Reader reader;

    /** A way to fetch rows of text. */
    interface Reader {
        boolean next() throws IOException, SQLException;

        byte @Nullable [] form(int column) throws SQLException;

        void close() throws IOException, SQLException;
    }

    /** For a result that is not streamed. JDBC would take a stream's failure for its end. */
    private record Finished(ResultSet rows) implements Reader {
        @Override
        public boolean next() throws SQLException {
            return rows.next();
        }

        @Override
        public byte @Nullable [] form(int column) throws SQLException {
            String text = rows.getString(column + 1);
            return text == null ? null : text.getBytes(UTF_8);
        }

        @Override
        public void close() throws SQLException {
            rows.close();
        }
    }

    Result(Store store, Outcome outcome, Consumer<Result> onClose) {
        this.store = store;
        this.outcome = outcome;
        this.onClose = onClose;
        try {
            connection = store.connect();
        } catch (SQLException failure) {
            throw store.explain(failure);
        }
    }

    void start(String sql, List<String> parameters) {
        outcome.check();
        try {
            PreparedStatement statement = connection.prepareStatement(sql);
            for (int i = 0; i < parameters.size(); i++) {
                statement.setString(i + 1, parameters.get(i));
            }
            ResultSet rows = statement.executeQuery();
            // The export reads the result's native memory without the driver's locks.
            synchronized (this) {
                reader = store.streams() ? new ArrowRows(rows) : new Finished(rows);
            }
        } catch (SQLException failure) {
            throw fail(failure);
        }
    }

    @Override
    public boolean next() {
        outcome.check();
        try {
            if (requireNonNull(reader).next()) {
                return true;
            }
        } catch (IOException | SQLException failure) {
            throw fail(failure);
        }
        // An interrupted stream may simply end.
        outcome.check();
        return false;
    }

    @Override
    public byte @Nullable [] form(int column) {
        try {
            return requireNonNull(reader).form(column);
        } catch (SQLException failure) {
            throw fail(failure);
        }
    }

    private VirgaException fail(Exception failure) {
        return outcome.fail(store.explain(failure));
    }

    /** May be called from any thread. Unlike cancelling the statement, closing its connection also stops a fetch. */
    synchronized void interrupt() {
        try {
            connection.close();
        } catch (SQLException gone) {
            // A connection that is gone runs nothing.
        }
    }

    @Override
    public void close() {
        onClose.accept(this);
        interrupt();
        try {
            if (reader != null) {
                reader.close();
            }
        } catch (IOException | SQLException gone) {
            // All that was wanted has been read.
        } finally {
            reader = null;
        }
    }
}
