package dev.virga.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.error.VirgaException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An answer is SPARQL's, whether the database or Jena works it out. */
class PlacementTest {
    private static final String PATTERN = "?s ex:n ?n ; ex:text ?t ; ex:node ?b .";

    /** Sends everything after it to Jena. */
    private static final String IN_JENA = " BIND (MD5(?t) AS ?hash) ";

    private static Sandbox project;

    @BeforeAll
    static void open(@TempDir Path folder) {
        project = new Sandbox(
                folder,
                "CREATE TABLE t (id int PRIMARY KEY, n float8, t text); INSERT INTO t VALUES (1, 'NaN', '😀'), (2, 0, 'ｱ'), (3, 5, '(')",
                "ex:n(<http://ex/{?id}>, ?n), ex:text(<http://ex/{?id}>, ?t), ex:node(<http://ex/{?id}>, _:b{?id}) :- db.t(id: ?id, n: ?n, t: ?t) .");
    }

    @AfterAll
    static void close() {
        project.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ?n > 1                                 | 3
            !(?n <= 1)                             | 1 3
            ?n != ?n                               | 1
            ?n = -0e0                              | 2
            ?t > 'ｱ'                               | 1
            COALESCE(STR(?b), 'none') = 'none'     | 1 2 3
            COALESCE(?t + ?t, 'none') = 'none'     | 1 2 3
            STR(xsd:boolean('0'^^xsd:boolean)) = 'false' | 1 2 3
            NOT EXISTS { ?x ex:n ?y . ?x ?t ?z }   | 1 2 3
            """)
    void aFilterKeepsTheSameRows(String test, String ids) {
        List<String> expected = Stream.of(ids.split(" ", -1))
                .map(id -> "<http://ex/" + id + ">")
                .toList();
        for (String detour : List.of("", IN_JENA)) {
            assertThat(project.rows("SELECT ?s { " + PATTERN + detour + "FILTER (" + test + ") }"))
                    .containsExactlyInAnyOrderElementsOf(expected);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", IN_JENA})
    void textIsOrderedByCodePoint(String detour) {
        assertThat(project.rows("SELECT ?t { " + PATTERN + detour + "} ORDER BY ?t"))
                .containsExactly("\"(\"", "\"ｱ\"", "\"😀\"");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "REGEX('a', ?t)",
                "REPLACE('a', ?t, 'b')",
                "REPLACE(?t, '.', '$9')",
                "REGEX('a', 'a', ?t)",
                "STRLANG('a', ?t)",
                "STRLANG('a', '(')",
                "xsd:integer(?t)",
                "1 / 0",
                "ex:unknown(?t)",
                "SUBSTR(?t, ?t)"
            })
    void anErrorUnbindsAndDoesNotAbort(String expression) {
        assertThat(project.rows("SELECT ?x { ex:3 ex:text ?t BIND (" + expression + " AS ?x) }"))
                .containsExactly("");
    }

    @Test
    void aCallThatCanNeverWorkIsReported() {
        assertThatThrownBy(() -> project.rows("SELECT (xsd:integer(?t, ?t) AS ?x) { ?s ex:text ?t }"))
                .isInstanceOf(VirgaException.class)
                .hasMessageContaining("one argument");
        assertThatThrownBy(() -> project.rows("SELECT (REGEX(?t, '(') AS ?x) { ?s ex:text ?t }"))
                .isInstanceOf(VirgaException.class)
                .hasMessageContaining("Unclosed group");
    }

    @Test
    void aLabelledBlankNodeIsOneNodeForEachSolution() {
        List<String> rows = project.rows("SELECT (BNODE('a') AS ?x) (BNODE('a') AS ?y) { ?s ex:text ?t }");
        assertThat(rows).hasSize(3).doesNotHaveDuplicates().allMatch(row -> row.matches("(_:.+)\t\\1"));
    }
}
