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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The timeout is only a watchdog. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LimitsTest {
    private static final int TURNS = 16;
    private static final String STALLED = "Stalled.write";
    private static final String XPATH = "<http://www.w3.org/2005/xpath-functions";
    private static final String TABLES = """
            CREATE TABLE t AS SELECT id, id + 1 AS next, repeat('a', 40) AS name FROM generate_series(1, 5000) id;
            CREATE VIEW sleeper AS SELECT 1 AS id, pg_sleep(600)::text AS name""";
    private static final String RULES = """
            ex:name(<http://ex/{?id}>, ?name) :- db.t(id: ?id, name: ?name) .
            ex:next(<http://ex/{?id}>, <http://ex/{?next}>) :- db.t(id: ?id, next: ?next) .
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
            String digits = "9".repeat(10_001);
            assertExceeds(
                    project,
                    Limit.NUMBER_DIGITS,
                    "FILTER(?x = " + digits + ")",
                    "FILTER(?x = -0." + digits + ")",
                    "SELECT * {} LIMIT " + digits,
                    "SELECT (SUM(" + XPATH + "/math#exp10>(99999999)) AS ?x) {}",
                    "VALUES ?x { 'P" + digits + "D'^^xsd:duration }",
                    "ex:1 ex:name ?n FILTER(xsd:integer(REPLACE(?n, 'a', '" + "9".repeat(300) + "')))",
                    "BIND(STRDT('" + digits + "', xsd:decimal) AS ?x)",
                    "ex:1 ex:name ?n BIND(STRLEN(UCASE(?n)) AS ?x0) " + repeat(30, "BIND(?x# * ?x# AS ?x~)", " "),
                    "ex:1 ex:name ?n BIND(STRLEN(UCASE(?n)) / 400 AS ?x0) "
                            + repeat(20, "BIND(?x# / (1 / ?x#) AS ?x~)", " "),
                    "FILTER(" + XPATH + "/math#pow>(9, 99999999))",
                    "FILTER(" + XPATH + "/math#exp10>(99999999))",
                    "FILTER(" + XPATH + "#round>(1.5, 99999999))",
                    "FILTER(" + XPATH + "#round-half-to-even>(1.5, -99999999))");
            assertThat(project.texts("SELECT (STRLEN(STR(" + XPATH + "/math#pow>(2, 4096) * 10)) AS ?a) ("
                            + XPATH + "/math#pow>(-1, 99999999) AS ?b) (" + XPATH + "#round>(1.256, 2) AS ?c)"
                            + " (STRLEN('" + digits + "'^^xsd:string) / 2 AS ?d) (xsd:integer('x') AS ?e) {}"))
                    .containsExactly("1235,-1,1.26,5000.5,");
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
    void planningHasItsOwnTime() {
        try (Sandbox project = new Sandbox(folder, TABLES, RULES)
                .limit(Limit.REGEX_STEPS, Long.MAX_VALUE)
                .limit(Limit.PLANNING_SECONDS, 0)) {
            // An expression of constants is worked out by the planner.
            assertExceeds(project, Limit.PLANNING_SECONDS, "FILTER(REGEX('" + "a".repeat(60) + "', '(.*a){30}b'))");
        }
    }

    @Test
    void queriesShareOneAllowanceOfMemory() throws Exception {
        String large = "SELECT ?s (SAMPLE(UCASE(?n)) AS ?u) { ?s ex:name ?n } GROUP BY ?s";
        try (Sandbox project = new Sandbox(folder, TABLES, RULES).limit(Limit.TOTAL_MEMORY_MB, 1)) {
            Running first = new Running(project.query(large)).reaching(STALLED);
            assertExceeds(project, Limit.TOTAL_MEMORY_MB, large);
            assertThat(project.rows(large.replace("?n }", "?n FILTER(?s = ex:1) }")))
                    .hasSize(1);
            first.cancel();
            assertThat(project.rows(large)).hasSize(5000);
        }
    }

    @Test
    void cancellingEndsAQueryWhereverItIs() throws Exception {
        String one = "SELECT * { ex:1 ex:name ?n }";
        try (Sandbox project = new Sandbox(folder, TABLES, RULES)) {
            Query unplanned = project.virga().prepare("ASK {}", List.of(), List.of());
            unplanned.cancel();
            assertThatThrownBy(unplanned::givesRdf).hasMessageContaining("cancelled");

            String slowKey = "SHA512(CONCAT(STR(?s), '" + "a".repeat(500_000) + "'))";
            new Running(project.query("SELECT * { ?s ex:name ?n } ORDER BY " + slowKey))
                    .reaching("ByCodePoint")
                    .cancel();
            new Running(project.query("SELECT (COUNT(*) AS ?n) { ?s ex:next+ ?o }"))
                    .reaching("PathEngine")
                    .cancel();

            List<Running> holders = new ArrayList<>();
            while (holders.size() < TURNS) {
                holders.add(new Running(project.query(one)).reaching(STALLED));
            }
            new Running(project.query(one)).reaching("awaitTurn").cancel();
            holders.forEach(Running::cancel);
            assertThat(project.rows(one)).hasSize(1);
        }
    }

    /** A query on a thread of its own, for a client that takes nothing. */
    private static final class Running {
        private final Query query;
        private final FutureTask<Void> writing;
        private final Thread thread;

        Running(Query query) {
            this.query = query;
            writing = new FutureTask<>(() -> query.write(Format.JSON, new Stalled()), null);
            thread = Thread.ofPlatform().daemon().start(writing);
        }

        /** Waits until it is in a class or method of that name. */
        Running reaching(String name) throws Exception {
            while (!Arrays.toString(thread.getStackTrace()).contains(name)) {
                if (writing.isDone()) {
                    writing.get();
                    throw new AssertionError("the query ended before " + name);
                }
                Thread.sleep(2);
            }
            return this;
        }

        void cancel() {
            query.cancel();
            assertThatThrownBy(writing::get).cause().hasMessageContaining("cancelled");
        }
    }

    private static final class Stalled extends OutputStream {
        @Override
        public void write(int value) throws InterruptedIOException {
            try {
                new CountDownLatch(1).await();
            } catch (InterruptedException e) {
                throw new InterruptedIOException();
            }
        }
    }
}
