package dev.virga.runtime.source;

import dev.virga.error.VirgaException;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The rows of a running statement. Columns count from zero. */
public final class Cursor implements AutoCloseable {
    private final Session session;
    private final PreparedStatement statement;
    private final ResultSet rows;
    private final Function<SQLException, VirgaException> explain;

    public interface Reader<T> {
        T read(ResultSet rows) throws SQLException;
    }

    Cursor(
            Session session,
            PreparedStatement statement,
            ResultSet rows,
            Function<SQLException, VirgaException> explain) {
        this.session = session;
        this.statement = statement;
        this.rows = rows;
        this.explain = explain;
    }

    public boolean next() {
        session.check();
        return read(ResultSet::next);
    }

    /** The value as the database sent it, not copied; null for NULL. */
    public byte @Nullable [] bytes(int column) {
        try {
            return rows.getBytes(column + 1);
        } catch (SQLException failure) {
            throw explain.apply(failure);
        }
    }

    <T> T read(Reader<T> reader) {
        try {
            return reader.read(rows);
        } catch (SQLException failure) {
            throw explain.apply(failure);
        }
    }

    @Override
    public void close() {
        try {
            statement.close();
        } catch (SQLException failure) {
            throw explain.apply(failure);
        }
    }
}
