package dev.virga.engine;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the database is asked to do. */
class StatementsTest {
    private static Sandbox project;

    @BeforeAll
    static void open(@TempDir Path folder) {
        project = new Sandbox(folder, """
                CREATE TABLE rooms (id int PRIMARY KEY, label text NOT NULL, area numeric, peak text);
                INSERT INTO rooms VALUES (1, 'a', 2.5, 'FUJISAN'), (2, 'B', NULL, 'Kita');
                CREATE TABLE slots (rack text, shelf text, item text, size int, PRIMARY KEY (rack, shelf));
                INSERT INTO slots VALUES ('a-b', 'c', 'fuse', NULL), ('a', 'b-c', NULL, 7), ('a', 'd', 'belt', NULL);
                """, """
                ex:Room(<http://ex/room/{?id}>), ex:label(<http://ex/room/{?id}>, ?label), ex:area(<http://ex/room/{?id}>, ?area),
                ex:view(<http://ex/room/{?id}>, peak(?peak)) :- db.rooms(id: ?id, label: ?label, area: ?area, peak: ?peak) .
                ex:Slot(<http://ex/slot/{?r}-{?s}>), ex:item(<http://ex/slot/{?r}-{?s}>, ?item), ex:size(<http://ex/slot/{?r}-{?s}>, ?size)
                  :- db.slots(rack: ?r, shelf: ?s, item: ?item, size: ?size) .
                ex:has(<http://ex/rack/{?r}>, ?s) :- db.slots(rack: ?r), db.slots(rack: ?r, shelf: ?s) .
                """)
                .settings("functions: { peak: { kind: table, file: peaks.csv } }")
                .file("peaks.csv", "name,iri\nFuji,http://ex/fuji\nFUJISAN,http://ex/fuji\nKita,http://ex/kita\n");
    }

    @AfterAll
    static void close() {
        project.close();
    }

    @Test
    void aStarOverAKeyedTableIsOneScanWithNoDistinct() {
        assertThat(project.sql("SELECT DISTINCT * { ?r a ex:Room OPTIONAL { ?r ex:area ?a } ?r ex:label ?l }"))
                .containsOnlyOnce("\"rooms\"")
                .doesNotContain("DISTINCT", "GROUP BY", "JOIN");
    }

    @Test
    void aStarOnAnAmbiguousTemplateIsOneScanAndPairsValuesOfDifferentRows() {
        String star = "SELECT ?item (STR(?size) AS ?n) { ?s a ex:Slot ; ex:item ?item ; ex:size ?size }";
        assertThat(project.sql(star)).containsOnlyOnce("\"slots\"");
        assertThat(project.rows(star)).containsExactly("\"fuse\"\t\"7\"");
    }

    @Test
    void anOptionalOnAnAmbiguousTemplateSharesThatScan() {
        String star = "SELECT ?item (STR(?size) AS ?n) { ?s ex:item ?item OPTIONAL { ?s ex:size ?size } }";
        assertThat(project.sql(star)).containsOnlyOnce("\"slots\"");
        assertThat(project.rows(star)).containsExactlyInAnyOrder("\"fuse\"\t\"7\"", "\"belt\"\t");
    }

    @Test
    void aSelfJoinOnPartOfAKeyIsRemoved() {
        assertThat(project.sql("SELECT * { ?rack ex:has ?shelf }"))
                .containsOnlyOnce("\"slots\"")
                .doesNotContain("GROUP BY");
    }

    @Test
    void aQuerysValuesAreParameters() {
        assertThat(project.sql("SELECT * { <http://ex/room/4711> ex:label ?l FILTER (?l != \"o'clock\") }"))
                .doesNotContain("4711", "clock");
    }

    @Test
    void aTableFunctionComparedWithAnIriSendsOnlyItsInverse() {
        String query = "SELECT * { ?r ex:view ex:fuji }";
        assertThat(project.query(query).explain())
                .contains("{\"Fuji\",\"FUJISAN\"}")
                .doesNotContain("Kita");
        assertThat(project.rows(query)).containsExactly("<http://ex/room/1>");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT ?l (COUNT(*) AS ?n) (MAX(?a) AS ?m) { ?r ex:label ?l ; ex:area ?a } GROUP BY ?l HAVING (COUNT(*) > 0)",
                "SELECT DISTINCT ?l { ?r ex:label ?l } ORDER BY DESC(?l) LIMIT 1 OFFSET 1",
                "SELECT * { ?r a ex:Room MINUS { ?r ex:area ?a } FILTER NOT EXISTS { ?r ex:view ex:fuji } }",
                "SELECT * { { ?x ex:label ?y } UNION { ?x ex:size ?y } VALUES ?y { 7 'a' UNDEF } }",
                "SELECT * { ?a ex:view/^ex:view ?b { SELECT ?b { ?b ex:area ?x FILTER (?x * 2 > 4) } } }",
                "ASK { ?r ?p ?o FILTER (isLiteral(?o) && CONTAINS(STR(?o), 'a')) }"
            })
    void commonOperatorsRunInOneStatement(String query) {
        assertThat(project.sql(query)).contains("SELECT");
        assertThat(project.rows(query)).isNotEmpty();
    }

    @Test
    void onlyTheInexactPartOfAFilterRunsInJena() {
        String query = "SELECT ?r { ?r ex:label ?l FILTER (REGEX(?l, '^[a-b]$', 'i') && ?l != 'a') }";
        assertThat(project.query(query).explain()).contains("Jena: filter", "no exact SQL for regex", "NOT (");
        assertThat(project.rows(query)).containsExactly("<http://ex/room/2>");
    }

    @Test
    void hugeValuesAndInListsAreOneParameter() {
        String rooms = IntStream.range(2, 70_000)
                .mapToObj(i -> "<http://ex/room/" + i + ">")
                .collect(joining(" "));
        assertThat(project.rows("SELECT ?l { VALUES ?r { " + rooms + " } ?r ex:label ?l }"))
                .containsExactly("\"B\"");
        assertThat(project.rows("SELECT ?l { ?r ex:label ?l FILTER (?r IN (" + rooms.replace(' ', ',') + ")) }"))
                .containsExactly("\"B\"");
    }
}
