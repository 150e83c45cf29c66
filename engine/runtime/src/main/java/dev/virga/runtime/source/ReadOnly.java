package dev.virga.runtime.source;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;
import org.postgresql.core.BaseConnection;
import org.postgresql.core.Parser;

/**
 * Keeps a mapping's SQL inside its read-only transaction. Only a statement of its own could end that, and PostgreSQL
 * takes one statement in each message, so it is enough that the driver never splits a text into several.
 */
final class ReadOnly {
    private ReadOnly() {}

    /** A user's query stands in parentheses, which it must not close. */
    static void requireEnclosed(String query, Location user) {
        char[] text = query.toCharArray();
        int depth = 0;
        for (int at = 0; at < text.length && depth >= 0; at++) {
            switch (text[at]) {
                case '(' -> depth++;
                case ')' -> depth--;
                case '\'' -> at = Parser.parseSingleQuotes(text, at, true);
                case '"' -> at = Parser.parseDoubleQuotes(text, at);
                case '$' -> at = Parser.parseDollarQuotes(text, at);
                case '-' -> at = Parser.parseLineComment(text, at);
                case '/' -> at = Parser.parseBlockComment(text, at);
                default -> {}
            }
        }
        if (depth < 0) {
            throw refusal("closes a parenthesis that it has not opened", user);
        }
    }

    /** The connection's own parser is asked, so that no difference in how quotes and escapes are read can matter. */
    static void requireOneStatement(Connection connection, String sql, @Nullable Location user) throws SQLException {
        if (sql.indexOf(';') >= 0
                && connection
                                .unwrap(BaseConnection.class)
                                .createQuery(sql, /* escapeProcessing= */ true, /* isParameterized= */ true)
                                .query
                                .getSubqueries()
                        != null) {
            throw refusal("holds several statements", user);
        }
    }

    /** A rollback undoes every setting, but a session's advisory locks outlast it. This is one round trip. */
    static void end(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute("ROLLBACK; SELECT pg_catalog.pg_advisory_unlock_all()");
        }
    }

    private static VirgaException refusal(String problem, @Nullable Location user) {
        return new VirgaException(
                ErrorCode.INVALID_MAPPING,
                user,
                "the SQL query " + problem + "; it must be one SELECT, which only reads");
    }
}
