package dev.virga.engine;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A selective join never copies a large table. Here that would fail: only the first 500 rows have a value that can be read. */
class KeyPassingTest {
    private static final String NEAR =
            "CREATE TABLE picks AS SELECT n AS id, n::text AS item FROM generate_series(1, 30000) n";
    private static final String FAR = """
            CREATE TABLE stock AS SELECT n AS id, 'c' || n AS code FROM generate_series(1, 30000) n;
            CREATE VIEW items AS SELECT id, code, 7 / (id <= 500)::int AS size FROM stock
            """;
    private static final String RULES = """
            ex:item(<http://ex/pick/{?id}>, <http://ex/item/{?item}>), ex:number(<http://ex/pick/{?id}>, ?id), ex:coded(<http://ex/pick/{?id}>, pick(?item))
              :- db.picks(id: ?id, item: ?item) .
            ex:size(<http://ex/item/{?id}>, ?size), ex:size(code(?code), ?size) :- far.items(id: ?id, code: ?code, size: ?size) .
            ex:pickSize(<http://ex/pick/{?id}>, ?size) :- db.picks(id: ?id, item: ?item), far.items(id: ?item, size: ?size) .
            """;

    @TempDir
    static Path folder;

    private static Sandbox project;

    @BeforeAll
    static void open() {
        Function<String, String> table = prefix -> IntStream.rangeClosed(1, 1000)
                .mapToObj(i -> prefix + i + ",urn:item:" + i + "\n")
                .collect(joining("", "key,iri\n", ""));
        project = new Sandbox(folder, NEAR, RULES)
                .source("far", FAR)
                .settings("functions: { pick: { kind: table, file: pick.csv }, code: { kind: table, file: code.csv } }")
                .file("pick.csv", table.apply(""))
                .file("code.csv", table.apply("c"));
    }

    @AfterAll
    static void close() {
        project.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "?pick ex:item ?item . ?item ex:size ?size",
                "?item ex:size ?size . ?pick ex:item ?item",
                "?pick ex:item ?item OPTIONAL { ?item ex:size ?size }",
                "?pick ex:item ?item FILTER EXISTS { ?item ex:size ?any } BIND (7 AS ?size)",
                "?pick ex:coded ?item . ?item ex:size ?size",
                "?pick ex:pickSize ?size"
            })
    void theSmallSideSendsItsKeys(String pattern) {
        for (int picks : List.of(3, 400)) {
            assertThat(project.texts(
                            "SELECT ?size { ?pick ex:number ?n FILTER (?n <= " + picks + ") " + pattern + " }"))
                    .hasSize(picks)
                    .containsOnly("7");
        }
    }

    @Test
    void aJoinThatIsNotSelectiveDoesReadEveryRow() {
        assertThatThrownBy(() -> project.texts("SELECT ?size { ?pick ex:item ?item . ?item ex:size ?size }"))
                .hasMessageContaining("division by zero");
    }

    @Test
    void filtersAndProjectionsGoToEachSource() {
        assertThat(project.query(
                                "SELECT ?size { ?pick ex:number ?n ; ex:item ?item . ?item ex:size ?size FILTER (?n < 9 && ?size > 1) }")
                        .explain())
                .containsPattern("(?s)SQL for source db[^P]*GROUP[^<]*< \\?")
                .contains("SQL for source far", "SQL for the mediator")
                .doesNotContain("Jena:");
    }
}
