package dev.virga.model;

import org.jspecify.annotations.Nullable;

/** A source reached by JDBC. */
public record Database(
        String name,
        String url,
        @Nullable String user,
        @Nullable String password) {
    /** The name alone, since the URL may hold a password too. */
    @Override
    public String toString() {
        return name;
    }
}
