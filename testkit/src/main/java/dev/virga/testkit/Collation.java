package dev.virga.testkit;

/** How a test database orders text. No answer may depend on it. */
public enum Collation {
    CODE_POINT("LOCALE 'C'"),
    LINGUISTIC("LOCALE_PROVIDER icu ICU_LOCALE 'en-US'");

    private final String sql;

    Collation(String sql) {
        this.sql = sql;
    }

    /** The options of {@code CREATE DATABASE} that choose it. */
    public String sql() {
        return sql;
    }
}
