package dev.virga.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.Query;
import dev.virga.Virga;
import dev.virga.insight.Explanation;
import dev.virga.insight.Explanation.Phase;
import dev.virga.insight.Explanation.SourceStatement;
import dev.virga.insight.RuleRef;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExplanationTest {
    private static Sandbox sandbox;

    @BeforeAll
    static void open(@TempDir Path folder) {
        sandbox = new Sandbox(folder, """
                CREATE TABLE people (id int, name text); INSERT INTO people VALUES (1, 'Ann'), (2, 'Bo'), (3, 'Cy');
                CREATE VIEW broken AS SELECT 1 / (id - id) AS id FROM people""", """
                ex:name(<http://ex/{?id}>, ?name) :- db.people(id: ?id, name: ?name).
                ex:town(<http://ex/{?id}>, town(?town)) :- homes(id: ?id, town: ?town).
                ex:Broken(<http://ex/{?id}>) :- db.broken(id: ?id).
                """)
                .file("homes.csv", "id,town\n1,Rome\n2,Rome\n")
                .file("towns.csv", "value,iri\nRome,http://geo/1\n")
                .file("virga.yaml", """
                        sources: { db: { url: "${URL}" }, homes: { file: homes.csv } }
                        mappings: [rules]
                        functions: { town: { kind: table, file: towns.csv } }
                        """);
    }

    @AfterAll
    static void close() {
        sandbox.close();
    }

    @Test
    void givesItsPartsAndSaysWhenThePlanWasCached() {
        Query query = prepare("SELECT * { ?s ex:name 'Ann' }");
        Explanation first = query.explanation(false);

        assertThat(first.rules()).containsExactly(new RuleRef("ex:name", "rules", 2));
        assertThat(first.statements()).singleElement().satisfies(statement -> {
            assertThat(statement.source()).isEqualTo("db");
            assertThat(statement.parameters()).containsExactly("Ann");
            assertThat(first.text()).contains(statement.sql().indent(2));
        });
        assertThat(first.rows()).isNull();
        assertThat(first.phases()).map(Phase::name).containsExactly("parse", "plan");
        assertThat(query.explanation(false).phases()).map(Phase::name).containsExactly("plan (cached)");
        assertThat(query.explain()).isEqualTo(first.text());
    }

    @Test
    void anAnalysisCountsTheRowsAndTimesEachPlace() {
        Explanation run =
                prepare("SELECT * { ?s ex:name ?name; ex:town ?town }").explanation(true);

        assertThat(run.rows()).isEqualTo(2);
        assertThat(run.statements()).map(SourceStatement::source).contains("db", "mediator");
        assertThat(run.phases())
                .allMatch(phase -> phase.millis() >= 0)
                .map(Phase::name)
                .startsWith("parse", "plan")
                .contains("load files", "source db", "mediator", "functions")
                .endsWith("execute", "write");
        assertThat(run.text()).containsPattern("source db: [\\d.]+ ms").endsWith("Rows\n  2\n");
        assertThat(prepare("CONSTRUCT WHERE { ?s ex:name ?o }")
                        .explanation(true)
                        .rows())
                .isEqualTo(3);
    }

    @Test
    void onlyAnAnalysisRunsTheQueryAndItFailsOrStopsAsThatWould() {
        Query broken = prepare("ASK { ?s a ex:Broken }");
        assertThat(broken.explanation(false).statements()).hasSize(1);
        assertThatThrownBy(() -> prepare("SELECT * { ?s a ex:Broken }").explanation(true))
                .hasMessageContaining("division by zero");
        broken.cancel();
        assertThatThrownBy(() -> broken.explanation(true)).hasMessageContaining("cancelled");
    }

    @Test
    void noPartShowsASecret(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("a.csv"), "id\n1\n");
        Files.writeString(folder.resolve("a.dl"), "<urn:p>(<{?id}>, ?id) :- a(id: ?id).");
        Files.writeString(
                folder.resolve("virga.yaml"), "baseIri: ${BASE}\nsources: { a: { file: a.csv } }\nmappings: [a.dl]");
        try (Virga virga = Virga.builder()
                .project(folder)
                .variables(Map.of("BASE", "http://hidden.example/" + "long/".repeat(50)))
                .open()) {
            Explanation run = virga.query("SELECT * { ?s ?p ?o FILTER CONTAINS(STR(?s), '1') }")
                    .explanation(true);
            assertThat(run.statements().toString()).contains("${BASE}");
            assertThat(run.toString()).doesNotContain("hidden");
        }
    }

    private static Query prepare(String sparql) {
        return sandbox.virga().prepare("PREFIX ex: <http://ex/> " + sparql, List.of(), List.of());
    }
}
