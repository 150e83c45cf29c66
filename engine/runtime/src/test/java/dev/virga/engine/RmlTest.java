package dev.virga.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.Replies;
import dev.virga.Virga;
import dev.virga.testkit.Answer;
import dev.virga.testkit.Collation;
import dev.virga.testkit.Comparison;
import dev.virga.testkit.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One RML mapping over a CSV file, a JSON file and a database that it names itself. */
class RmlTest {
    private static final String PREFIXES = """
            PREFIX : <http://ex.org/> PREFIX rml: <http://w3id.org/rml/> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
            PREFIX d2rq: <http://www.wiwiss.fu-berlin.de/suhl/bizer/D2RQ/0.1#>
            PREFIX grel: <http://users.ugent.be/~bjdmeest/function/grel.ttl#>
            """;
    private static final String MAPPING = """
            <#Peaks> rml:logicalSource [ rml:source "peaks.json" ; rml:iterator "$[*]" ] ;
              rml:subjectMap [ rml:template "http://ex.org/peak{$.id}" ] ;
              rml:predicateObjectMap [ rml:predicate :name ;
                  rml:objectMap [ rml:reference "$.names[*]" ; rml:languageMap [ rml:reference "$.language" ] ] ] ,
                [ rml:predicate :range ; rml:objectMap [ rml:parentTriplesMap <#Ranges> ; rml:joinCondition [ rml:parent "code" ;
                  rml:childMap [ rml:functionExecution [ rml:function grel:toUpperCase ;
                    rml:input [ rml:parameter grel:valueParam ; rml:inputValueMap [ rml:reference "$.range" ] ] ] ] ] ] ] .
            <#Ranges> rml:logicalSource [ rml:source "ranges.csv" ] ; rml:baseIRI <http://ranges.org/> ;
              rml:subjectMap [ rml:reference "iri" ] ;
              rml:predicateObjectMap [ rml:predicate :page ;
                rml:objectMap [ rml:template "http://ex.org/{name}" ; rml:termType rml:URI ] ] .
            <#Ascents> rml:logicalSource [ rml:source [ d2rq:jdbcDSN "ADDRESS" ] ;
                rml:referenceFormulation rml:SQL2008Table ; rml:iterator "ascents" ] ;
              rml:subjectMap [ rml:termType rml:BlankNode ] ;
              rml:predicateObjectMap [ rml:predicate :year ;
                  rml:objectMap [ rml:reference "year" ; rml:datatypeMap [ rml:template "http://ex.org/{calendar}" ] ] ] ,
                [ rml:predicate :of ; rml:objectMap [ rml:parentTriplesMap <#Peaks> ;
                  rml:joinCondition [ rml:child "peak" ; rml:parent "$.id" ] ] ] .
            """;
    private static final String GRAPH = """
            :peak1 :name "Eiger"@de, "Oger"@de ; :range <http://ranges.org/bern> .
            :peak2 :range :valais .
            <http://ranges.org/bern> :page :Bern . :valais :page <http://ex.org/Rh%C3%B4ne> .
            [ :of :peak2 ; :year "1865"^^:gregorian ] . [ :of :peak2 ; :year "1865"^^:gregorian ] .
            [ :of :peak1 ; :year "1858"^^:julian ] . [ :year "1900"^^:julian ] .
            """;

    @Test
    void queriesAndDumpsJoinFilesWithADatabase(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("peaks.json"), """
                [{"id": 1, "names": ["Eiger", "Oger"], "language": "de", "range": "be"},
                 {"id": 2, "names": ["Cervin"], "range": "vs"}]""");
        Files.writeString(folder.resolve("ranges.csv"), "code,iri,name\nBE,bern,Bern\nVS,http://ex.org/valais,Rhône\n");
        try (TestDatabase database = TestDatabase.schema(Collation.CODE_POINT).execute("""
                CREATE TABLE ascents (peak integer, year integer, calendar text, notes json);
                INSERT INTO ascents VALUES (2, 1865, 'gregorian'), (1, 1858, 'julian'), (2, 1865, 'gregorian'), (NULL, 1900, 'julian')""")) {
            Path mapping =
                    Files.writeString(folder.resolve("m.ttl"), PREFIXES + MAPPING.replace("ADDRESS", database.url()));
            Answer expected = Answer.ofTriples(RDFParser.fromString(PREFIXES + GRAPH, Lang.TURTLE).toGraph().stream());
            try (Virga virga = Virga.builder().mapping(mapping).open()) {
                Comparison.EXACT.assertSame(expected, Replies.materialize(virga, true));
                Comparison.EXACT.assertSame(expected, Replies.query(virga, "CONSTRUCT WHERE { ?s ?p ?o }"));
                assertThat(Replies.query(virga, PREFIXES + "SELECT ?y { [ :year ?y ; :of/:range :valais ] }")
                                .rows())
                        .extracting(row -> row.get("y").getLiteralLexicalForm())
                        .containsExactly("1865", "1865");
            }
        }
    }
}
