package dev.virga.system;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** Holds jobs in mid-run: of the two sources of {@link #RULES}, the second cannot be read while a gate is shut. */
final class Gate implements AutoCloseable {
    static final String[] RULES = {
        "ex:before(<http://shop.test/bin/{?id}>, ?label) :- db.bin(id: ?id, label: ?label) .",
        "ex:beyond(<http://shop.test/shelf/{?shelf}>, ?label) :- db.gated(shelf: ?shelf, label: ?label) ."
    };

    /** The view repeats each of its 10 rows. */
    static final int QUADS = 5000 + 10;

    static final String TABLES = """
            CREATE TABLE bin (id integer PRIMARY KEY, label text NOT NULL);
            INSERT INTO bin SELECT n, 'bin ' || n FROM generate_series(1, 5000) n;
            CREATE VIEW gated AS SELECT id % 10 AS shelf, 'full'::text AS label FROM bin, pg_advisory_xact_lock_shared(5);
            """;

    private final Connection holder;

    Gate() throws SQLException {
        this(Shop.DATABASE.connect());
    }

    /** In another database that has the {@link #TABLES}. */
    Gate(Connection holder) throws SQLException {
        this(holder, "SELECT pg_advisory_lock(5)");
    }

    /** Any lock is a gate, for as long as its connection lasts. */
    Gate(Connection holder, String lock) throws SQLException {
        this.holder = holder;
        try (Statement sql = holder.createStatement()) {
            sql.execute(lock);
        }
    }

    /** Waits until just so many statements stand at the gate. */
    void awaitReaders(int count) {
        Command.waitUntil(count + " at the gate", () -> {
            try (Statement sql = holder.createStatement();
                    ResultSet row = sql.executeQuery("""
                            SELECT count(*) FROM pg_locks
                            WHERE NOT granted AND pg_backend_pid() = ANY (pg_blocking_pids(pid))""")) {
                return row.next() && row.getInt(1) == count;
            }
        });
    }

    @Override
    public void close() throws SQLException {
        holder.close();
    }
}
