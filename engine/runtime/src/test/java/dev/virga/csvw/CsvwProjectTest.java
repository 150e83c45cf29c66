package dev.virga.csvw;

import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.Replies;
import dev.virga.Virga;
import dev.virga.testkit.Answer;
import dev.virga.testkit.Comparison;
import java.nio.file.Path;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.exec.QueryExec;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CsvwProjectTest {
    private static final String PREFIXES = """
            PREFIX : <http://x.org/peaks.csv#>  PREFIX p: <http://x.org/peak/>  PREFIX csvw: <http://www.w3.org/ns/csvw#>
            PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>  PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
            PREFIX dc: <http://purl.org/dc/terms/>  PREFIX schema: <http://schema.org/>
            """;

    private Folder folder;

    @BeforeEach
    void writeFiles(@TempDir Path path) {
        folder = new Folder(path, null);
        folder.write("peaks.csv", """
                Peak,Climbed,Huts,Tags,Ice,Page
                Mönch,18570815,c;a;c,x;y,1,schema:Mountain

                K 2,soon,,,,../k2
                """);
        folder.write("peaks.json", """
                {'@context': ['http://www.w3.org/ns/csvw', {'@language': 'en'}], 'url': 'peaks.csv',
                 'dc:title': 'Peaks', 'notes': [{'dc:date': {'@value': '2024', '@type': 'gYear'}}],
                 'tableSchema': {'aboutUrl': 'peak/{name}', 'primaryKey': 'name', 'rowTitles': 'name', 'columns': [
                   {'name': 'name', 'titles': 'Peak', 'suppressOutput': true},
                   {'name': 'day', 'titles': 'Climbed', 'datatype': {'base': 'date', 'format': 'yyyyMMdd'}},
                   {'name': 'huts', 'separator': ';', 'ordered': true},
                   {'name': 'tags', 'separator': ';', 'lang': 'en'},
                   {'name': 'ice', 'datatype': {'base': 'boolean', 'format': '1|0'}, 'valueUrl': '#icy'},
                   {'name': 'page', 'propertyUrl': 'schema:{_name}', 'valueUrl': '{+page}'},
                   {'virtual': true, 'propertyUrl': '#rank', 'valueUrl': '#n{_row}'}]}}
                """);
    }

    @Test
    void answersQueriesOverMetadataAsOverItsDump() {
        Graph expected = graph("""
                [] a csvw:TableGroup ; csvw:table [ a csvw:Table ; csvw:url <http://x.org/peaks.csv> ; dc:title "Peaks"@en ;
                  csvw:note [ dc:date "2024"^^xsd:gYear ] ; csvw:row
                  [ a csvw:Row ; csvw:rownum 1 ; csvw:url :row\\=2 ; csvw:title "Mönch" ; csvw:describes p:M%C3%B6nch ] ,
                  [ a csvw:Row ; csvw:rownum 2 ; csvw:url :row\\=4 ; csvw:title "K 2" ; csvw:describes p:K%202 ] ] .
                p:M%C3%B6nch :day "1857-08-15"^^xsd:date ; :huts ("c" "a" "c") ; :tags "x"@en, "y"@en ; :ice :icy ;
                  schema:page schema:Mountain ; :rank :n1 .
                p:K%202 :day "soon" ; schema:page <http://x.org/k2> ; :rank :n2 .
                """);
        try (Virga virga = open("mappings: [peaks.json]")) {
            Comparison.EXACT.assertSame(Answer.ofTriples(expected.stream()), Replies.materialize(virga, true));
            for (String pattern : new String[] {
                "p:M%C3%B6nch ?p ?o",
                "?s :day ?d FILTER (?d < '1900-01-01'^^xsd:date)",
                "?s :huts/rdf:rest/rdf:first ?second ; :tags ?tag",
                "[] dc:title ?t ; csvw:row [ csvw:rownum 2 ; csvw:describes ?s ] OPTIONAL { ?s :ice ?i }"
            }) {
                String query = PREFIXES + "SELECT * { " + pattern + " }";
                Answer answer = Replies.query(virga, query);
                assertThat(answer.rows()).as(pattern).isNotEmpty();
                Comparison.EXACT.assertSame(
                        Answer.of(QueryExec.graph(expected).query(query).select()), answer);
            }
        }
    }

    @Test
    void typesTheCellsThatAnotherMappingReads() {
        folder.write("peaks.dl", """
                @prefix : <http://x.org/peaks.csv#> .
                :on(<http://x.org/peak/{?day}>, ?day), :ice(<http://x.org/peak/{?day}>, ?ice)
                  :- peaks(Climbed: ?day, ice: ?ice) .
                """);
        Graph expected = graph("p:1857-08-15 :on '1857-08-15'^^xsd:date ; :ice true . p:soon :on 'soon' .");
        try (Virga virga =
                open("sources: { peaks: { file: peaks.csv, metadata: peaks.json } }\nmappings: [peaks.dl]")) {
            Comparison.EXACT.assertSame(Answer.ofTriples(expected.stream()), Replies.materialize(virga, false));
        }
    }

    @Test
    void readsASchemaInsideAnRmlMapping() {
        folder.write("peaks.ttl", PREFIXES + """
                PREFIX rml: <http://w3id.org/rml/>
                :map rml:logicalSource [ rml:referenceFormulation rml:CSV ; rml:source [ a csvw:Table ; csvw:url "peaks.csv" ;
                    csvw:tableSchema [ csvw:column (
                      [ csvw:name "day" ; csvw:title "Climbed" ; csvw:null "soon" ;
                        csvw:datatype [ csvw:base xsd:date ; csvw:format "yyyyMMdd" ] ]
                      [ csvw:name "Tags" ; csvw:separator ";" ; csvw:required false ] ) ] ] ] ;
                  rml:subjectMap [ rml:template "http://x.org/peak/{day}" ] ;
                  rml:predicateObjectMap [ rml:predicate :has ; rml:objectMap [ rml:reference "day" ], [ rml:reference "Tags" ] ] .
                """);
        Graph expected = graph("p:1857-08-15 :has '1857-08-15'^^xsd:date, 'x', 'y' .");
        try (Virga virga = open("mappings: [peaks.ttl]")) {
            Comparison.EXACT.assertSame(Answer.ofTriples(expected.stream()), Replies.materialize(virga, true));
        }
    }

    private Virga open(String project) {
        folder.write("virga.yaml", project + "\nbaseIri: http://x.org/\n");
        return Virga.builder().project(folder.path()).open();
    }

    private static Graph graph(String turtle) {
        return RDFParser.fromString(PREFIXES + turtle, Lang.TURTLE).toGraph();
    }
}
