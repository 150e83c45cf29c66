package dev.virga.engine;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.Format;
import dev.virga.Query;
import dev.virga.model.Limit;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LimitsTest {
    private static final String TABLES = """
            CREATE TABLE t AS SELECT id, repeat('a', 40) AS name FROM generate_series(1, 5000) id;
            CREATE VIEW sleeper AS SELECT 1 AS id, pg_sleep(600)::text AS name""";
    private static final String RULES = """
            ex:name(<http://ex/{?id}>, ?name) :- db.t(id: ?id, name: ?name) .
            ex:slow(<http://ex/{?id}>, ?name) :- db.sleeper(id: ?id, name: ?name) .""";

    @TempDir
    Path folder;

    private static String repeat(int times, String pattern, String separator) {
        return IntStream.range(0, times)
                .mapToObj(i -> pattern.replace("#", "" + i).replace("~", "" + (i + 1)))
                .collect(joining(separator));
    }

    private static void assertExceeds(Sandbox project, Limit limit, String... patterns) {
        for (String pattern : patterns) {
            assertThatThrownBy(() -> project.rows("SELECT * { " + pattern + " }"), pattern)
                    .hasMessageEndingWith(limit.setting());
        }
    }

    private static int count(Connection watcher, String sql) throws SQLException {
        try (Statement statement = watcher.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            rows.next();
            return rows.getInt(1);
        }
    }

    @Test
    void eachLimitFailsItsQueryAndNamesItsSetting() {
        try (Sandbox project = new Sandbox(folder, TABLES, RULES)
                .limit(Limit.QUERY_LENGTH, 50_000)
                .limit(Limit.QUERY_DEPTH, 10)
                .limit(Limit.QUERY_PARTS, 500)
                .limit(Limit.PLAN_SIZE, 2_000)
                .limit(Limit.REGEX_STEPS, 10_000)
                .limit(Limit.QUERY_MEMORY_MB, 1)) {
            assertExceeds(project, Limit.QUERY_LENGTH, " ".repeat(50_000));
            assertExceeds(
                    project,
                    Limit.QUERY_DEPTH,
                    "{".repeat(11),
                    "FILTER" + "(".repeat(11),
                    "?s " + "(".repeat(11),
                    "?s ?p " + "[ ?p ".repeat(11));
            assertExceeds(
                    project,
                    Limit.QUERY_PARTS,
                    repeat(200, "{}", "UNION"),
                    "FILTER(" + repeat(300, "?x", "||") + ")",
                    "?s " + repeat(300, "ex:name", "/") + " ?o");
            assertExceeds(project, Limit.PLAN_SIZE, repeat(120, "?s ?p# ?o#", " . "));
            assertExceeds(
                    project,
                    Limit.REGEX_STEPS,
                    "?s ex:name ?n FILTER(!REGEX(?n, '(.*a){30}b'))",
                    "?s ex:name ?n BIND(COALESCE(REPLACE(?n, '(.*a){30}b', ''), 1) AS ?x)",
                    "?s ex:name ?n FILTER(<http://www.w3.org/2005/xpath-functions#matches>(?n, '(.*a){30}b'))",
                    "FILTER(REGEX('', '" + "(|)".repeat(50) + "(?!)'))");
            assertExceeds(
                    project,
                    Limit.QUERY_MEMORY_MB,
                    "ex:1 ex:name ?n BIND(UCASE(?n) AS ?x0) " + repeat(30, "BIND(CONCAT(?x#, ?x#) AS ?x~)", " "),
                    "ex:1 ex:name ?x0 " + repeat(9, "BIND(REPLACE(?x#, 'a', ?x#) AS ?x~)", " "),
                    "{ ?s ex:name ?n BIND(UCASE(?n) AS ?u) } { ?t ex:name ?m BIND(UCASE(?m) AS ?u) }",
                    "SELECT ?s (SAMPLE(UCASE(?n)) AS ?u) { ?s ex:name ?n } GROUP BY ?s",
                    "SELECT (GROUP_CONCAT(CONCAT(?n, ?n, ?n, ?n)) AS ?all) { ?s ex:name ?n }");
            assertThat(project.texts("SELECT (AVG(STRLEN(UCASE(?n))) = 40 AS ?a) { ?s ex:name ?n }"))
                    .containsExactly("true");
            assertThat(project.texts("SELECT ?v { VALUES ?v { " + repeat(600, "#", " ")
                            + " } FILTER(UCASE(STR(?v)) IN (" + repeat(200, "'#'^^xsd:string", ",") + ")) }"))
                    .hasSize(200);
        }
    }

    @Test
    void aTimeoutEndsTheSqlAtTheSource() throws Exception {
        try (Sandbox project = new Sandbox(folder, TABLES, RULES).limit(Limit.QUERY_SECONDS, 1);
                Connection watcher = project.database.connect()) {
            assertExceeds(project, Limit.QUERY_SECONDS, "?s ex:slow ?n");
            String running =
                    "SELECT count(*) FROM pg_stat_activity JOIN pg_locks USING (pid) WHERE relation = 'sleeper'::regclass";
            while (count(watcher, running) > 0) {
                Thread.sleep(10);
            }
        }
    }

    @Test
    void cancellingEndsAQueryBeforeItIsPlannedOrWhileItsWriteIsBlocked() throws Exception {
        CountDownLatch blocked = new CountDownLatch(1);
        OutputStream stalled = new OutputStream() {
            @Override
            public void write(int value) throws InterruptedIOException {
                blocked.countDown();
                try {
                    new CountDownLatch(1).await();
                } catch (InterruptedException e) {
                    throw new InterruptedIOException();
                }
            }
        };
        try (Sandbox project = new Sandbox(folder, TABLES, RULES)) {
            Query unplanned = project.virga().prepare("ASK {}", List.of(), List.of());
            unplanned.cancel();
            assertThatThrownBy(unplanned::givesRdf).hasMessageContaining("cancelled");

            Query query = project.query("SELECT * { ?s ex:name ?n }");
            CompletableFuture<Void> writing = CompletableFuture.runAsync(() -> query.write(Format.JSON, stalled));
            blocked.await();
            query.cancel();
            assertThatThrownBy(writing::join).cause().hasMessageContaining("cancelled");
            assertThat(project.rows("SELECT * { ex:1 ex:name ?n }")).hasSize(1);
        }
    }
}
