package dev.virga.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.Format;
import dev.virga.Query;
import dev.virga.Report;
import dev.virga.Virga;
import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.assertj.core.api.AbstractThrowableAssert;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FaultsTest {
    private static final String TABLE =
            "CREATE TABLE t AS SELECT n AS id, 'x' AS name FROM generate_series(1, 10000) n;";
    private static final String NAMES = "ex:name(<http://ex/{?id}>, ?name) :- db.t(id: ?id, name: ?name) .\n";

    @TempDir
    Path folder;

    @Test
    void anUnknownTableIsNamedWithItsRule() {
        try (Sandbox project = new Sandbox(folder, TABLE, NAMES + "ex:C(<http://ex/{?id}>) :- db.missing(id: ?id) .")) {
            assertFails(ErrorCode.UNKNOWN_TABLE, project::virga).hasMessageContainingAll("rules:3", "ex:C", "missing");
        }
    }

    @Test
    void anUnknownColumnIsNamedWithThoseThatExist() {
        try (Sandbox project = new Sandbox(folder, TABLE, "ex:C(<http://ex/{?id}>) :- db.t(key: ?id) .")) {
            assertFails(ErrorCode.UNKNOWN_COLUMN, project::virga)
                    .hasMessageContainingAll("rules:2", "no column key", "id, name");
        }
    }

    @Test
    void aSyntaxErrorHasItsLine() {
        try (Sandbox project = new Sandbox(folder, TABLE, NAMES)) {
            assertFails(ErrorCode.QUERY_SYNTAX, () -> project.query("SELECT * {\n?s ?p\n}"))
                    .hasMessage("query:4: syntax error: unexpected \"}\" at column 1");
            assertFails(ErrorCode.QUERY_SYNTAX, () -> project.query("SELECT * {\n?s no:p ?o }"))
                    .hasMessageContainingAll("query:3", "no:p");
            assertFails(
                    ErrorCode.UNSUPPORTED,
                    () -> project.query("ASK { FILTER EXISTS { SERVICE ex:far { ?s ?p ?o } } }"));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "jdbc:postgresql://me:hunter2@127.0.0.1/x",
                "jdbc:postgresql://127.0.0.1?password=hunter2",
                "jdbc:other://127.0.0.1/x?password=hunter2"
            })
    void aBadUrlIsNotRepeated(String url) {
        try (Sandbox project = new Sandbox(folder, TABLE, NAMES)) {
            assertFails(
                            ErrorCode.INVALID_PROJECT,
                            () -> Virga.builder().project(folder).database(url).open())
                    .hasNoCause()
                    .hasMessageNotContaining("hunter2");
        }
    }

    @Test
    void aPasswordAfterTheWrongSeparatorIsNotRepeated() {
        try (Sandbox project = new Sandbox(folder, TABLE, NAMES)) {
            String url = project.database.url().replace("user=postgres", "user=postgres;password=hunter2");
            assertFails(
                            ErrorCode.SOURCE_UNAVAILABLE,
                            () -> Virga.builder().project(folder).database(url).open())
                    .hasMessageContaining("role")
                    .hasMessageNotContaining("hunter2");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "REPLACE(?n, 'x', '$')",
                "REPLACE(?n, 'x', '\\\\')",
                "REGEX(?n, ?s)",
                "REGEX(?n, CONCAT(?n, '('))"
            })
    void aBadPatternOrReplacementIsAnErrorOfItsExpressionAlone(String bad) {
        try (Sandbox project = new Sandbox(folder, TABLE, NAMES)) {
            assertThat(project.rows("SELECT ?n ?r { BIND(ex:1 AS ?s) ?s ex:name ?n BIND(" + bad + " AS ?r) FILTER("
                            + bad + " || true) }"))
                    .containsExactly("\"x\"\t");
        }
    }

    @Test
    void aGraphMayBeNamedTwice() {
        try (Sandbox project = new Sandbox(folder, TABLE, NAMES)) {
            assertThat(project.rows("SELECT ?g FROM NAMED ex:g FROM NAMED ex:g { GRAPH ?g {} }"))
                    .containsExactly("<http://ex/g>");
        }
    }

    @Test
    void aFailureInsideExistsIsNotTakenForFalse() {
        try (Sandbox project = new Sandbox(
                folder,
                TABLE + "CREATE VIEW broken AS SELECT id / (id - id) AS id FROM t",
                NAMES + "ex:next(<http://ex/{?id}>, <http://ex/{?id}>) :- db.broken(id: ?id) .")) {
            assertFails(
                            ErrorCode.SOURCE_FAILED,
                            () -> project.rows("ASK { ex:1 ex:name ?n FILTER EXISTS { ex:1 ex:next+ ?o } }"))
                    .hasMessageContaining("division by zero");
        }
    }

    @Test
    void connectionsComeBackAfterEveryKindOfFailure() {
        OutputStream full = new OutputStream() {
            @Override
            public void write(int next) throws IOException {
                throw new IOException("no space");
            }
        };
        try (Sandbox project = new Sandbox(
                folder,
                TABLE + "CREATE VIEW late AS SELECT 1 / (9000 - id) + id AS id FROM t",
                NAMES + "ex:p(<http://ex/{?id}>, ?id) :- db.late(id: ?id) .")) {
            for (int i = 0; i < 20; i++) {
                assertFails(
                        ErrorCode.OUTPUT_FAILED,
                        () -> project.query("SELECT * { ?s ex:name ?n }").write(Format.JSON, full));
                assertFails(ErrorCode.SOURCE_FAILED, () -> project.rows("SELECT * { ?s ex:p ?n }"));
            }
            assertThat(project.rows("SELECT * { ex:1 ex:name ?n }")).hasSize(1);
        }
    }

    @Test
    void cancellingStopsTheDatabase() throws Exception {
        try (Sandbox project =
                        new Sandbox(folder, "CREATE VIEW t AS SELECT 1 AS id, pg_sleep(600)::text AS name", NAMES);
                Connection watcher = project.database.connect()) {
            Query query = project.query("SELECT * { ?s ex:name ?n }");
            CompletableFuture<Void> running =
                    CompletableFuture.runAsync(() -> query.write(Format.TSV, OutputStream.nullOutputStream()));
            while (!running.isDone() && !isAsleep(watcher)) {
                Thread.sleep(10);
            }
            query.cancel();
            assertThatThrownBy(running::join)
                    .cause()
                    .isInstanceOfSatisfying(
                            VirgaException.class,
                            failure -> assertThat(failure.code()).isEqualTo(ErrorCode.CANCELLED));
        }
    }

    @Test
    void sourcesAreReadOnly() {
        try (Sandbox project = new Sandbox(
                folder, "CREATE SEQUENCE s; CREATE VIEW t AS SELECT nextval('s') AS id, 'x' AS name", NAMES)) {
            assertFails(ErrorCode.SOURCE_FAILED, () -> project.rows("SELECT * { ?s ?p ?o }"))
                    .hasMessageContaining("read-only");
        }
    }

    @Test
    void badDataIsCountedOrFailsAStrictDump() {
        String sql =
                "CREATE TABLE t (url text, n text); INSERT INTO t VALUES ('http://ex/a b', '1'), ('http://ex/c', 'many')";
        try (Sandbox project =
                new Sandbox(folder, sql, "ex:n(<{?url}>, ?n^^xsd:integer) :- db.t(url: ?url, n: ?n) .")) {
            Report report = project.virga().materialize(Format.NQUADS, OutputStream.nullOutputStream(), false);
            assertThat(List.of(report.quads(), report.invalidIris(), report.illTypedLiterals()))
                    .containsExactly(1L, 1L, 1L);
            assertThat(String.join("\n", report.examples())).contains("rules:2", "<http://ex/a b>", "\"many\"");
            assertThat(project.rows("SELECT ?s { ?s ex:n ?n }")).containsExactly("<http://ex/c>");
            assertFails(
                    ErrorCode.INVALID_DATA,
                    () -> project.virga().materialize(Format.NQUADS, OutputStream.nullOutputStream(), true));
        }
    }

    @Test
    void aQueryCannotLoadAClass() {
        try (Sandbox project = new Sandbox(folder, TABLE, NAMES)) {
            assertThat(project.rows("SELECT ?x { BIND (<java:org.apache.jena.sparql.function.library.pi>() AS ?x) }"))
                    .containsExactly("");
        }
    }

    @Test
    void whatJenaSpillsToDiskComesBackWhole() {
        String sql = "CREATE TABLE t AS SELECT n AS id, 'a b' || n % 120000 AS name FROM generate_series(1, 130000) n";
        try (Sandbox project = new Sandbox(folder, sql, "ex:name(_:n{?name}, ?name) :- db.t(id: ?id, name: ?name) .")) {
            List<String> sorted = project.rows(
                    "SELECT ?s { { SELECT ?s (COUNT(*) AS ?c) { ?s ex:name [] , ?n } GROUP BY ?s ?n ORDER BY UCASE(?n) } }");
            assertThat(new HashSet<>(sorted).equals(new HashSet<>(project.rows("SELECT ?s { ?s ex:name ?n }"))))
                    .isTrue();
            assertThat(project.rows("CONSTRUCT { ?s ex:name ?n . ex:a ex:b ex:c } { ?s ex:name ?n }")
                            .size())
                    .isEqualTo(120_001);
        }
    }

    private static boolean isAsleep(Connection watcher) throws SQLException {
        try (var statement = watcher.createStatement();
                ResultSet sleepers =
                        statement.executeQuery("SELECT FROM pg_stat_activity WHERE wait_event = 'PgSleep'")) {
            return sleepers.next();
        }
    }

    private static AbstractThrowableAssert<?, ?> assertFails(ErrorCode code, ThrowingCallable work) {
        return assertThatThrownBy(work)
                .isInstanceOfSatisfying(
                        VirgaException.class,
                        failure -> assertThat(failure.code()).isEqualTo(code));
    }
}
