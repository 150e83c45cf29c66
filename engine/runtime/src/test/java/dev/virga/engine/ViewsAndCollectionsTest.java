package dev.virga.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.Replies;
import dev.virga.Virga;
import dev.virga.testkit.Answer;
import dev.virga.testkit.Collation;
import dev.virga.testkit.Comparison;
import dev.virga.testkit.TestDatabase;
import java.nio.file.Path;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.exec.QueryExec;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Each mapping over JSON, CSV and a database dumps the graph beside it, and answers as Jena does over that graph. */
class ViewsAndCollectionsTest {
    private static final Path FOLDER = Path.of("src/test/resources/views");
    private static final String PREFIXES =
            "PREFIX : <http://ex/> PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> ";

    private static TestDatabase database;

    @BeforeAll
    static void load() {
        database = TestDatabase.schema(Collation.CODE_POINT);
        database.execute(FOLDER.resolve("scores.sql"));
    }

    @AfterAll
    static void drop() {
        database.close();
    }

    @Test
    void logicalViewsNestJoinAndCount() {
        try (Virga virga = open("views")) {
            check(
                    virga,
                    "views",
                    "SELECT * { ?row :team ?team OPTIONAL { ?row :who ?who } }",
                    "SELECT * { ?team a :Scored ; :homeless ?homeless OPTIONAL { ?team :tag1 ?tag } }",
                    "SELECT * { :Ayr ?p ?o }");
            assertThat(virga.query(PREFIXES + "SELECT * { ?team :home ?home }").explain())
                    .doesNotContain("numbered");
        }
    }

    @Test
    void collectionsKeepTheOrderAndTheTypesOfTheirMembers() {
        try (Virga virga = open("collections")) {
            check(
                    virga,
                    "collections",
                    "SELECT ?team ?member { ?team :mixed/rdf:rest*/rdf:first ?member }",
                    "SELECT ?member { :allAyr rdf:rest/rdf:rest/rdf:first ?member }",
                    "SELECT ?team ?second { ?team :pair/rdf:_2 ?second }",
                    "SELECT ?p { :a :marks ?marks . ?marks ?p 2 }",
                    "SELECT ?g ?points { GRAPH ?g { :score3 :among/rdf:rest/rdf:first ?points } }");
            assertThat(virga.query(PREFIXES + "SELECT * { :players rdf:_2 ?second }")
                            .explain())
                    .contains("rows to be numbered");
        }
    }

    private static Virga open(String name) {
        return Virga.builder()
                .mapping(FOLDER.resolve(name + ".ttl"))
                .database(database.url())
                .open();
    }

    private static void check(Virga virga, String name, String... queries) {
        DatasetGraph graph = RDFParser.source(FOLDER.resolve(name + ".trig")).toDatasetGraph();
        Comparison.EXACT.assertSame(Answer.read(FOLDER.resolve(name + ".trig")), Replies.materialize(virga, true));
        for (String query : queries) {
            try (QueryExec jena =
                    QueryExec.dataset(graph).query(PREFIXES + query).build()) {
                Answer expected = Answer.of(jena.select());
                assertThat(expected.rows()).as(query).isNotEmpty();
                Comparison.EXACT.assertSame(expected, Replies.query(virga, PREFIXES + query));
            }
        }
    }
}
