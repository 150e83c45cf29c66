package dev.virga.service;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Tells a database that is away from one that refuses what it was asked. */
public final class Outage {
    private Outage() {}

    /** The classes 08 and 57 of SQLSTATE are lost connections and a server that is stopping or starting. */
    public static boolean hasState(@Nullable String sqlState) {
        // 08004 is a refusal of the login.
        return sqlState != null && sqlState.matches("(08(?!004)|57).*");
    }

    /** Whether JDBC has reported one among the causes of a failure. */
    public static boolean explains(@Nullable Throwable failure) {
        return failure != null
                && ((failure instanceof SQLException sql && hasState(sql.getSQLState()))
                        || explains(failure.getCause()));
    }
}
