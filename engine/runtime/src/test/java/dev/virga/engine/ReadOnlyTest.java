package dev.virga.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.languages.project.Inputs;
import dev.virga.languages.project.ProjectReader;
import dev.virga.model.Relation;
import dev.virga.planner.plan.Plan.Scan;
import dev.virga.planner.plan.Select;
import dev.virga.runtime.source.Metadata;
import dev.virga.runtime.source.Session;
import dev.virga.runtime.source.Sources;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The login here is a superuser, so nothing but the transaction keeps it from writing. */
class ReadOnlyTest {
    private static final String WRITE = "COMMIT; BEGIN READ WRITE; DELETE FROM t; COMMIT";

    @AutoClose
    private static Sandbox project;

    @AutoClose
    private static Sources sources;

    @BeforeAll
    static void open(@TempDir Path folder) {
        project = new Sandbox(
                folder,
                """
                CREATE TABLE t AS SELECT 1 AS v;
                CREATE FUNCTION wipe() RETURNS int LANGUAGE sql AS 'DELETE FROM t RETURNING v';
                CREATE VIEW wiping AS SELECT wipe() AS v;
                CREATE VIEW unlocking AS SELECT set_config('transaction_read_only', 'off', true) || wipe() AS v;
                CREATE VIEW resetting AS SELECT set_config('transaction_read_only', NULL, true) || wipe() AS v;
                CREATE VIEW lingering AS
                  SELECT set_config('TimeZone', 'Asia/Tokyo', false) || pg_advisory_lock(606)::text AS v;
                CREATE VIEW zone AS SELECT current_setting('TimeZone') AS v;
                """,
                String.join(
                        "\n",
                        Stream.of("wiping", "unlocking", "resetting", "lingering", "zone")
                                .map(view -> "ex:" + view + "(ex:s, ?v) :- db." + view + "(v: ?v) .")
                                .toList()));
        sources = new Sources(
                ProjectReader.read(new Inputs(folder, List.of(), null, null, Map.of("URL", project.database.url()))));
        project.virga();
    }

    private static int width(String sql) {
        try (Session session = new Session(sources)) {
            return new Metadata(session)
                    .table("db", new Relation.Query(sql), new Location("m", 1))
                    .columns()
                    .size();
        }
    }

    private static long count(String rows) throws SQLException {
        try (Connection connection = project.database.connect();
                Statement statement = connection.createStatement();
                ResultSet count = statement.executeQuery("SELECT count(*) FROM " + rows)) {
            count.next();
            return count.getLong(1);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "DELETE FROM t RETURNING v",
                "WITH d AS (DELETE FROM t RETURNING v) SELECT * FROM d",
                "SELECT 1; " + WRITE,
                "SELECT 1) a; " + WRITE + "; SELECT * FROM (SELECT 1",
                "SELECT 1) a; SET TRANSACTION READ WRITE; SELECT * FROM (SELECT 1",
                "SELECT '(' /* ( /* ( */ ( */, $x$($x$ AS \"(\", E'\\'(' AS e) a; " + WRITE
                        + "; SELECT * FROM (SELECT 1",
                "SELECT 1 --(\r) a; " + WRITE + "; SELECT * FROM (SELECT 1",
                "SELECT 1 AS a) a, (SELECT 2 AS b"
            })
    void aQueryIsOneSelectAlreadyWhenItsColumnsAreRead(String sql) throws SQLException {
        assertThatThrownBy(() -> width(sql)).isInstanceOf(VirgaException.class).hasMessageStartingWith("m:1: ");
        assertThat(count("t")).isOne();
    }

    @Test
    void aQueryThatHasChangedHowStringsAreReadStillSendsOneStatement() throws SQLException {
        try (Session session = new Session(sources)) {
            Metadata metadata = new Metadata(session);
            Location rule = new Location("m", 1);
            var table = metadata.table(
                    "db", new Relation.Query("SELECT set_config('standard_conforming_strings', 'off', true)"), rule);
            var scan = new Scan(1, table, rule);
            try (var rows = session.open(new Select(scan, scan.variables()))) {
                assertThat(rows.next()).isTrue();
            }
            String hidden = "SELECT '\\'' AS v) a; " + WRITE + "; SELECT * FROM (SELECT 1 --'";

            assertThatThrownBy(() -> metadata.table("db", new Relation.Query(hidden), rule))
                    .hasMessageContaining("holds several statements");
        }
        assertThat(count("t")).isOne();
    }

    @Test
    void parenthesesAndSemicolonsInTextAreOnlyText() {
        assertThat(width("SELECT ');' AS \");\", $$);$$ AS b, E'\\');' AS c, 4 / 2 - 1 AS d /* ); */ -- );\n;"))
                .isEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource({"wiping, read-only", "unlocking, read-write mode", "resetting, cannot be reset"})
    void aFunctionCannotWrite(String view, String words) throws SQLException {
        assertThatThrownBy(() -> project.rows("SELECT * { ?s ex:" + view + " ?v }"))
                .hasMessageContaining(words);
        assertThat(count("t")).isOne();
    }

    @Test
    void nothingLingersOnAConnection() throws SQLException {
        assertThat(project.texts("SELECT ?v { ?s ex:lingering ?v }")).containsExactly("Asia/Tokyo");

        assertThat(count("pg_locks WHERE locktype = 'advisory' AND objid = 606"))
                .isZero();
        assertThat(project.texts("SELECT ?v { ?s ex:zone ?v }")).containsExactly("UTC");
    }
}
