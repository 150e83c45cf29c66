package dev.virga.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.Format;
import dev.virga.Replies;
import dev.virga.Report;
import dev.virga.Virga;
import dev.virga.planner.plan.Lists;
import dev.virga.testkit.Answer;
import dev.virga.testkit.Comparison;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.exec.QueryExec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Plans follow what the data turns out to hold, and what it comes to hold. */
class FittingTest {
    private static final String PREFIXES = """
            PREFIX ex: <http://ex/> PREFIX rml: <http://w3id.org/rml/> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
            """;

    /** Each JSON value, and the literal that it gives. */
    private static final List<List<String>> VALUES = List.of(
            List.of("\"a\"", "\"a\""),
            List.of("\"b\"", "\"b\""),
            List.of("\"1\"", "\"1\""),
            List.of("1", "1"),
            List.of("2", "2"),
            List.of("true", "true"));

    private static final List<String> QUERIES = List.of(
            "SELECT * { ?s ex:value 1 }",
            "SELECT * { ?s ex:value 'a', 'b' }",
            "SELECT * { ?s ex:value ?a, ?b FILTER (!sameTerm(?a, ?b)) }",
            "SELECT * { ?s ex:value ?v FILTER (?v > 1) }",
            "SELECT ?s (COUNT(?v) AS ?n) { ?s a ex:C OPTIONAL { ?s ex:value ?v } } GROUP BY ?s",
            "SELECT * { ?s ex:name ?n FILTER (LANG(?n) = 'de') }",
            "SELECT * { ?s ex:name 'n'@fr }",
            "SELECT * { ?s a ex:C FILTER NOT EXISTS { ?s ex:value true } }",
            "SELECT * { ?a ex:pair ?b FILTER (?a != ?b) }",
            "SELECT * { ex:v1 ex:pair+ ?b }",
            "SELECT DISTINCT (DATATYPE(?o) AS ?type) { ?s ?p ?o FILTER isLiteral(?o) }");

    @TempDir
    Path folder;

    private int saves;

    private void save(String name, String text) throws IOException {
        Files.setLastModifiedTime(
                Files.writeString(folder.resolve(name), text), FileTime.fromMillis(++saves * 10_000L));
    }

    private Virga open(String mapping) throws IOException {
        save("mapping.ttl", PREFIXES + mapping);
        return Virga.builder().mapping(folder.resolve("mapping.ttl")).open();
    }

    private static String json(String name) {
        return "rml:logicalSource [ rml:source [ a rml:RelativePathSource ; rml:root rml:MappingDirectory ; rml:path '%s' ] ;"
                        .formatted(name)
                + " rml:referenceFormulation rml:JSONPath ; rml:iterator '$[*]' ] ;";
    }

    private static Answer ask(Virga virga, String sparql) {
        return Replies.query(virga, PREFIXES + sparql, Format.JSON);
    }

    @Test
    void answersFollowAFileThroughChangesOfShape() throws IOException {
        save("data.json", "[]");
        try (Virga virga = open("""
                ex:records %1$s rml:subjectMap [ rml:template 'http://ex/{$.id}' ; rml:class ex:C ] ;
                  rml:predicateObjectMap [ rml:predicate ex:value ; rml:objectMap [ rml:reference '$.v[*]' ] ],
                    [ rml:predicate ex:name ; rml:objectMap [ rml:reference '$.name' ; rml:languageMap [ rml:reference '$.tag' ] ] ] .
                ex:pairs %1$s rml:subjectMap [ rml:template 'http://ex/v{$.v[*]}' ] ;
                  rml:predicateObjectMap [ rml:predicate ex:pair ; rml:objectMap [ rml:template 'http://ex/v{$.v[*]}' ] ] .
                """.formatted(json("data.json")))) {
            Random random = new Random(1);
            // From one string in each record, to several values of every type, and back.
            for (int[] shape : new int[][] {{1, 2}, {3, 2}, {1, 6}, {3, 6}, {0, 1}, {1, 2}}) {
                Graph graph = saveRecords(random, shape[0], shape[1]);
                for (String query : QUERIES) {
                    Answer expected = Answer.of(
                            QueryExec.graph(graph).query(PREFIXES + query).select());
                    assertThat(Comparison.EXACT.difference(expected, ask(virga, query)))
                            .as(query)
                            .isEmpty();
                }
            }
        }
    }

    /** Gives the graph that the mapping should make of them. */
    private Graph saveRecords(Random random, int mostValues, int kinds) throws IOException {
        StringJoiner records = new StringJoiner(",", "[", "]");
        StringBuilder graph = new StringBuilder(PREFIXES);
        for (int record = 0; record < 8; record++) {
            int id = random.nextInt(6);
            String tag = List.of("en", "DE", "fr").get(random.nextInt(mostValues == 3 ? 3 : 1));
            List<List<String>> values = random.ints(random.nextInt(mostValues + 1), 0, kinds)
                    .mapToObj(VALUES::get)
                    .toList();
            records.add("{\"id\": %d, \"name\": \"n\", \"tag\": \"%s\", \"v\": %s}"
                    .formatted(id, tag, Lists.map(values, List::getFirst)));
            graph.append("ex:%d a ex:C ; ex:name 'n'@%s .".formatted(id, tag));
            for (List<String> value : values) {
                graph.append("ex:%d ex:value %s . ".formatted(id, value.getLast()));
                values.forEach(other -> graph.append("ex:v%s ex:pair ex:v%s . "
                        .formatted(value.getLast(), other.getLast())
                        .replace("\"", "")));
            }
        }
        save("data.json", records.toString());
        return RDFParser.fromString(graph.toString(), Lang.TURTLE).toGraph();
    }

    @Test
    void aFileThatCannotJoinIsNotRead() throws IOException {
        save("stops.json", "[{\"id\": 1, \"name\": \"Sol\"}]");
        save("lines.json", "[{\"id\": 1, \"name\": \"Red\"}, broken");
        String map = "ex:%1$s %2$s rml:subjectMap [ rml:template 'http://ex/%1$s/{$.id}' ; rml:class ex:%1$s ] ;"
                + " rml:predicateObjectMap [ rml:predicate ex:name ; rml:objectMap [ rml:reference '$.name' ] ] .";
        try (Virga virga =
                open(map.formatted("Stop", json("stops.json")) + map.formatted("Line", json("lines.json")))) {
            assertThat(ask(virga, "SELECT ?n { ?s a ex:Stop ; ex:name ?n }").rows())
                    .containsExactly(Map.of("n", NodeFactory.createLiteralString("Sol")));
            assertThatThrownBy(() -> ask(virga, "SELECT ?n { ?s ex:name ?n }")).hasMessageContaining("lines.json");
        }
    }

    @Test
    void tagsAndDatatypesComeFromADatabaseAsItIsNow() {
        String sql = "CREATE TABLE t (id int, text text, tag text, type text);"
                + " INSERT INTO t VALUES (1, '1', 'en', 'integer'), (2, '2', NULL, NULL)";
        try (Sandbox project = new Sandbox(folder, sql, """
                @prefix rr: <http://www.w3.org/ns/r2rml#> . @prefix rml: <http://w3id.org/rml/> .
                ex:t rr:logicalTable [ rr:tableName "t" ] ; rr:subjectMap [ rr:template "http://ex/{id}" ] ;
                  rr:predicateObjectMap
                    [ rr:predicate ex:name ; rr:objectMap [ rr:column "text" ; rml:languageMap [ rr:column "tag" ] ] ],
                    [ rr:predicate ex:typed ; rr:objectMap [ rr:column "text" ;
                        rml:datatypeMap [ rr:template "http://www.w3.org/2001/XMLSchema#{type}" ] ] ] .
                """)) {
            String german = "SELECT ?s { ?s ex:name '3'@de }";
            assertThat(project.texts(german)).isEmpty();
            project.database.execute("INSERT INTO t VALUES (3, '3', 'de', 'decimal'), (4, '4', 'no tag', NULL)");
            assertThat(project.texts(german)).containsExactly("http://ex/3");
            assertThat(project.texts("SELECT ?s { ?s ex:typed ?n FILTER (?n > 1) }"))
                    .containsExactly("http://ex/3");

            Report report = project.virga().materialize(Format.NTRIPLES, OutputStream.nullOutputStream(), false);
            assertThat(report.quads()).isEqualTo(4);
            assertThat(report.warnings()).singleElement().asString().contains("'no tag' is not a valid language tag");
            assertThatThrownBy(
                            () -> project.virga().materialize(Format.NTRIPLES, OutputStream.nullOutputStream(), true))
                    .hasMessageContaining("'no tag'");
        }
    }

    @Test
    void aDeclaredKeyIsUsedOnlyWhileItHolds() throws IOException {
        save("t.csv", "id,a,b\n1,x,y\n2,x,y\n");
        save("t.json", """
                {"@context": "http://www.w3.org/ns/csvw", "url": "t.csv",
                 "tableSchema": {"columns": [{"name": "id"}, {"name": "a"}, {"name": "b"}], "primaryKey": "id"}}""");
        save(
                "rules.dl",
                "@prefix ex: <http://ex/> . ex:a(<http://ex/{?i}>, ?a), ex:b(<http://ex/{?i}>, ?b) :- t(id: ?i, a: ?a, b: ?b) .");
        save("virga.yaml", "sources: { t: { file: t.csv, metadata: t.json } }\nmappings: [rules.dl]");
        String star = "SELECT * { ?s ex:a ?a ; ex:b ?b }";
        try (Virga virga = Virga.builder().project(folder).open()) {
            assertThat(virga.query(PREFIXES + star).explain())
                    .contains("MergeScans")
                    .doesNotContain("DISTINCT");
            assertThat(virga.validate()).isEmpty();

            save("t.csv", "id,a,b\n1,x,y\n1,z,y\n1,x,w\n");
            assertThat(ask(virga, star).rows()).hasSize(4);
            assertThat(virga.validate())
                    .containsExactly("t.csv: rows 1 and 3 have the same id, so that is not used as a key");
        }
    }
}
