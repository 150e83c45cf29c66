package dev.virga.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.Format;
import dev.virga.Report;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CanonicalIrisTest {
    private static final String TABLES = """
            CREATE TABLE wells (name text PRIMARY KEY, depth integer, near text);
            INSERT INTO wells VALUES ('a', 10, 'b'), ('b', 20, 'c'), ('c', 30, 'a');
            CREATE TABLE master (id integer PRIMARY KEY, name text UNIQUE);
            INSERT INTO master VALUES (1, 'a'), (2, 'b'), (3, NULL);
            CREATE TABLE links (s text, p text, o text);
            """;
    private static final String OBDA = "@prefix obda: <https://w3id.org/obda/vocabulary#> .\n";
    private static final String WELLS = """
            ex:depth(ex:well/{?name}, ?depth), ex:near(ex:well/{?name}, ex:well/{?near})
              :- db.wells(name: ?name, depth: ?depth, near: ?near) .
            """;
    private static final String MASTER =
            "obda:isCanonicalIRIOf(ex:id/{?id}, ex:well/{?name}) :- db.master(id: ?id, name: ?name) .\n";
    private static final String WITH_FILE =
            "sources: { db: { url: \"${URL}\" }, master: { file: master.csv } }\nmappings: rules";
    private static final List<String> REPLACED = List.of(
            "id/1 depth 10",
            "id/2 depth 20",
            "well/c depth 30",
            "id/1 near id/2",
            "id/2 near well/c",
            "well/c near id/1");

    @TempDir
    Path folder;

    @AutoClose
    private Sandbox project;

    private void open(String sql, String rules) {
        project = new Sandbox(folder, TABLES + sql, OBDA + rules);
    }

    private static List<String> brief(List<String> rows) {
        return rows.stream()
                .map(row ->
                        row.replaceAll("http://ex/|\\^\\^\\S+| \\.$|[<>\"]", "").replace(',', ' '))
                .toList();
    }

    private List<String> answer(String sparql) {
        return brief(project.texts(sparql));
    }

    private Report assertGraph(List<String> triples) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Report report = project.virga().materialize(Format.NTRIPLES, out, false);
        assertThat(brief(out.toString(UTF_8).lines().toList())).containsExactlyInAnyOrderElementsOf(triples);
        assertThat(answer("SELECT ?s ?p ?o { ?s ?p ?o }")).containsExactlyInAnyOrderElementsOf(triples);
        return report;
    }

    private void assertWellsAreReplaced() {
        assertThat(assertGraph(REPLACED).examples()).isEmpty();
        assertThat(answer("SELECT ?d { ex:id\\/1 ex:near/ex:near/ex:depth ?d }"))
                .containsExactly("30");
        assertThat(answer("SELECT ?o { ex:well\\/c ex:near ?o }")).containsExactly("id/1");
        assertThat(answer("SELECT ?o { ex:well\\/a ?p ?o }")).isEmpty();
        assertThat(project.virga().validate()).allMatch(line -> line.contains("coverage 100%"));
    }

    @Test
    void aliasesAreReplacedAtBothEndsAndTheRestStay() {
        open("", WELLS + MASTER);

        assertWellsAreReplaced();
        assertThat(project.sql("SELECT * { ex:id\\/1 ex:depth ?d }"))
                .containsPattern("\"id\" = ")
                .doesNotContain("||", "NOT EXISTS", "UNION");
        assertThat(project.sql("SELECT * { ?w ex:depth ?a, ?b, ?c, ?d, ?e, ?f }"))
                .containsOnlyOnce("UNION");
    }

    @Test
    void theMasterMayBeAFile() {
        open("", WELLS + MASTER.replace("db.master", "master"));
        project.file("master.csv", "id,name\n1,a\n2,b\n3,\n").file("virga.yaml", WITH_FILE);

        assertWellsAreReplaced();
    }

    @Test
    void theAliasAndItsCanonicalFormMayComeFromFunctions() {
        open("", """
                ex:depth(well(?name), ?depth), ex:near(well(?name), ex:well/{?near})
                  :- db.wells(name: ?name, depth: ?depth, near: ?near) .
                obda:isCanonicalIRIOf(id(?id), well(?name)) :- db.master(id: ?id, name: ?name) .
                """);
        project.settings("""
                functions:
                  well: { kind: expression, args: x, forward: 'IRI(CONCAT("http://ex/well/", ?x))' }
                  id: { kind: expression, args: x, forward: 'IRI(CONCAT("http://ex/id/", ?x))' }
                """);

        assertWellsAreReplaced();
    }

    @Test
    void constantsAreReplacedOnceAndLiteralsAndPredicatesNever() {
        open("", """
                ex:old(ex:old, ex:old), ex:text(ex:new, "http://ex/old") :- db.wells() .
                obda:isCanonicalIRIOf(ex:new, ex:old), obda:isCanonicalIRIOf(ex:newer, ex:new) :- db.master() .
                obda:isCanonicalIRIOf(ex:never, ex:old) :- db.links() .
                """);

        assertGraph(List.of("new old new", "newer text old"));
    }

    @Test
    void twoAliasesOfOneEntityGiveOneTriple() {
        open("UPDATE wells SET depth = 10", """
                ex:depth(ex:well/{?name}, ?depth) :- db.wells(name: ?name, depth: ?depth) .
                obda:isCanonicalIRIOf(ex:well/c, ex:well/{?name}) :- db.master(name: ?name) .
                """);

        assertGraph(List.of("well/c depth 10"));
    }

    @Test
    void anIriWithTwoCanonicalFormsIsReportedWithBothAndTheirRules() {
        open("", WELLS + MASTER + """
        obda:isCanonicalIRIOf(ex:id/1, ex:well/a) :- db.master() .
        obda:isCanonicalIRIOf(<http://ex/id/2/other>, ex:well/b) :- db.master() .
        """);
        String message =
                "rules:5 (rule obda:isCanonicalIRIOf): <http://ex/well/b> has two canonical IRIs, <http://ex/id/2> and <http://ex/id/2/other>, the second from rules:7";

        assertThatThrownBy(project.virga()::validate).hasMessageStartingWith(message);
        assertThatThrownBy(() -> project.virga().materialize(Format.NQUADS, OutputStream.nullOutputStream(), true))
                .hasMessageStartingWith(message);
        assertThat(project.virga()
                        .materialize(Format.NQUADS, OutputStream.nullOutputStream(), false)
                        .examples())
                .singleElement()
                .asString()
                .startsWith(message);
        assertThat(answer("SELECT ?w { ?w ex:depth 20 }")).containsExactlyInAnyOrder("id/2", "id/2/other");
    }

    @Test
    void aMasterFileThatNamesAnAliasTwiceIsReported() {
        open("", WELLS + MASTER.replace("db.master", "master"));
        project.file("master.csv", "id,name\n1,a\n1,a\n2,b\n3,b\n").file("virga.yaml", WITH_FILE);

        assertThatThrownBy(project.virga()::validate)
                .hasMessageContaining(
                        "<http://ex/well/b> has two canonical IRIs, <http://ex/id/2> and <http://ex/id/3>; ");
    }

    @Test
    void aDeclarationWithAnInvalidIriReplacesNothingAndIsCounted() {
        open("""
                INSERT INTO links VALUES ('http://ex/id/1', 'http://ex/p', 'http://ex/a'), ('no iri', 'http://ex/p', 'http://ex/b'),
                  ('http://ex/id/3', 'http://ex/p', 'no iri either')
                """, """
                <{?p}>(<{?o}>, "x") :- db.links(p: ?p, o: ?o) .
                obda:isCanonicalIRIOf(<{?s}>, <{?o}>) :- db.links(s: ?s, o: ?o) .
                """);

        assertThat(assertGraph(List.of("id/1 p x", "b p x")).invalidIris()).isEqualTo(3);
    }

    @Test
    void noDeclarationIsInTheGraphEvenIfItHasNoEffect() {
        open("""
                INSERT INTO links VALUES ('http://ex/a', 'https://w3id.org/obda/vocabulary#isCanonicalIRIOf', 'http://ex/b'),
                  ('http://ex/b', 'http://ex/p', 'http://ex/c')
                """, """
                <{?p}>(<{?s}>, <{?o}>) :- db.links(s: ?s, p: ?p, o: ?o) .
                obda:isCanonicalIRIOf(<{?s}>, ?o) :- db.links(s: ?s, o: ?o) .
                """);

        assertGraph(List.of("b p c"));
        assertThat(project.virga().validate()).singleElement().asString().contains("rules:4", "has no effect");
    }
}
