package dev.virga.system;

import dev.virga.testkit.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;

/** The source database that the tests share, and projects over it. */
final class Shop {
    static final String PASSWORD = "correct-horse";
    static final int SALES = 1_000_000;

    static final String NAMES = "SELECT ?name { ?item <http://shop.test/name> ?name } ORDER BY ?name";
    static final String NAME_TRIPLES = "CONSTRUCT WHERE { ?item <http://shop.test/name> ?name }";
    static final String ALL_SALES = "SELECT ?sale ?note { ?sale <http://shop.test/note> ?note }";

    static final String PREFIX = "@prefix ex: <http://shop.test/> .\n";
    static final String ITEMS = "ex:name(<http://shop.test/item/{?id}>, ?name) :- db.item(id: ?id, name: ?name) .";
    static final String NOTES = "ex:note(<http://shop.test/sale/{?id}>, ?note) :- db.sale(id: ?id, note: ?note) .";

    static final TestDatabase DATABASE =
            TestDatabase.create().execute(Gate.TABLES).execute("""
            CREATE TABLE item (id integer PRIMARY KEY, name text NOT NULL);
            INSERT INTO item VALUES (1, 'rope'), (2, '杖');
            CREATE TABLE sale (id integer PRIMARY KEY, note text NOT NULL);
            INSERT INTO sale SELECT n, repeat(md5(n::text), 8) FROM generate_series(1, %d) n;
            CREATE VIEW failing AS SELECT id, (1 / (id - 2))::text AS name FROM item;
            CREATE VIEW endless AS SELECT id, name FROM item, pg_sleep(3600);
            """.formatted(SALES));

    static final String URL = DATABASE.url() + "&password=" + PASSWORD;
    static final Map<String, String> ENVIRONMENT = Map.of("SHOP_URL", URL);

    /** The real server, asked for a database that it lacks. */
    static final String UNAVAILABLE_URL = URL.replaceFirst("/[^/]+\\?", "/absent?");

    private Shop() {}

    /** Writes a project whose first rule stands on line 2 of {@code shop.dl}. */
    static Path project(Path parent, String name, String... rules) throws IOException {
        Path folder = Files.createDirectories(parent.resolve(name));
        Files.writeString(folder.resolve("virga.yaml"), """
                name: %s
                sources:
                  db: { url: "${SHOP_URL}" }
                mappings:
                  - shop.dl
                """.formatted(name));
        Files.writeString(folder.resolve("shop.dl"), PREFIX + String.join("\n", rules));
        return folder;
    }

    /** How many other connections are at work on a table. */
    static long readersOf(String table) throws SQLException {
        return countReaders("*", table);
    }

    static long disconnectReadersOf(String table) throws SQLException {
        return countReaders("pg_terminate_backend(pid)", table);
    }

    private static long countReaders(String counted, String table) throws SQLException {
        try (Connection connection = DATABASE.connect();
                Statement sql = connection.createStatement();
                ResultSet rows = sql.executeQuery("""
                        SELECT count(%s) FROM pg_locks JOIN pg_stat_activity USING (pid)
                        WHERE relation = '%s'::regclass AND backend_type = 'client backend'
                        """.formatted(counted, table))) {
            rows.next();
            return rows.getLong(1);
        }
    }
}
