package dev.virga.languages.rml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.languages.Notation;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class R2rmlReaderTest {
    private static final String PREFIXES =
            "@prefix rr: <http://www.w3.org/ns/r2rml#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> . @prefix : <x:> .\n";

    private final FakeProject project = new FakeProject();
    private final List<String> warnings = project.warnings;

    private String read(String turtle) {
        return Notation.of(RmlReader.read("m.ttl", PREFIXES + turtle, project).rules());
    }

    /** A triples map whose object map stands on line 4. */
    private static String withObjectMap(String objectMap) {
        return "<#M> rr:logicalTable [ rr:tableName 't' ] ;\n rr:subject :s ;\n rr:predicateObjectMap [ rr:predicate :p ; rr:objectMap [ "
                + objectMap + " ] ] .";
    }

    @Test
    void aTriplesMapIsOneRuleWithItsQuadsInDocumentOrder() {
        assertThat(read("""
                <#Peaks> rr:logicalTable [ rr:tableName 'geo."Pe.""aks"' ] ;
                  rr:subjectMap [ rr:template 'x:peak/{id}' ; rr:class :Z, :A ; rr:inverseExpression '{id} = 1' ] ;
                  rr:predicateObjectMap [ rr:predicate :z, :a ; rr:objectMap [ rr:column '"id"' ] ] ,
                    [ rr:predicateMap [ rr:column 'p' ] ; rr:object 1 ] .
                """)).isEqualTo("""
                m.ttl:2 (rule Peaks)
                  from db.geo."Pe."aks"(~id: id, "id": id_2, ~p: p)
                  <x:peak/{%id}> a <x:Z>
                  <x:peak/{%id}> a <x:A>
                  <x:peak/{%id}> <x:z> ?id_2
                  <x:peak/{%id}> <x:a> ?id_2
                  <x:peak/{%id}> <{p}> '1'^^integer
                """);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            rr:column 'c'                                               | ?c
            rr:column 'c' ; rr:termType rr:Literal                      | ?c
            rr:column 'c' ; rr:termType rr:IRI                          | <{c}>
            rr:column 'c' ; rr:termType rr:BlankNode                    | _:{c}
            rr:column 'c' ; rr:datatype xsd:string                      | '{c}'^^string
            rr:column 'c' ; rr:language 'EN-gb'                         | '{c}'@en-GB
            rr:template '{c}'                                           | <{%c}>
            rr:template '{c} {d}' ; rr:termType rr:BlankNode            | _:{c} {d}
            rr:template '{c} {d}' ; rr:language 'ja'                    | '{c} {d}'@ja
            rr:template 'x:{c}' ; rr:datatype xsd:anyURI                | 'x:{c}'^^anyURI
            rr:template '\\\\{{c\\\\}}\\\\\\\\' ; rr:termType rr:Literal | '{{{c}}\\'^^string
            rr:constant 'http://x/'                                     | 'http://x/'^^string
            rr:constant 'hi' ; rr:language 'en'                         | 'hi'@en
            """)
    void anObjectMapGivesTheTermThatTheStandardSays(String objectMap, String term) {
        assertThat(read(withObjectMap(objectMap))).endsWith("  <x:s> <x:p> " + term + "\n");
    }

    @Test
    void graphsOfTheSubjectAndOfThePairAreUnited() {
        assertThat(read("""
                <#M> rr:logicalTable [ rr:tableName 't' ] ;
                  rr:subjectMap [ rr:constant :s ; rr:class :C ; rr:graph :g ] ;
                  rr:predicateObjectMap [ rr:predicate :p ; rr:object :o ; rr:graphMap [ rr:template 'x:{g}' ] ; rr:graph rr:defaultGraph, :g ] .
                <#N> rr:logicalTable [ rr:tableName 't' ] ;
                  rr:subjectMap [ rr:constant :s ; rr:class :C ] ;
                  rr:predicateObjectMap [ rr:predicate :p ; rr:object :o ; rr:graph :g ] .
                """)).isEqualTo("""
                m.ttl:2 (rule M)
                  from db.t(~g: g)
                  <x:s> a <x:C> in <x:g>
                  <x:s> <x:p> <x:o> in <x:g>
                  <x:s> <x:p> <x:o> in <x:{%g}>
                  <x:s> <x:p> <x:o>
                m.ttl:5 (rule N)
                  from db.t()
                  <x:s> a <x:C>
                  <x:s> <x:p> <x:o> in <x:g>
                """);
    }

    @Test
    void aSelfJoinReadsTwoRowsAndAParentWithNoConditionReadsOne() {
        assertThat(read("""
                <#Staff> rr:logicalTable [ rr:sqlQuery ' SELECT * FROM staff ; ' ] ;
                  rr:subjectMap [ rr:template 'x:{id}' ] ;
                  rr:predicateObjectMap [ rr:predicate :desk ; rr:objectMap [ rr:parentTriplesMap <#Desk> ] ] ;
                  rr:predicateObjectMap [ rr:predicate :boss ; rr:graphMap [ rr:column 'g' ] ;
                    rr:objectMap [ rr:parentTriplesMap <#Staff> ;
                      rr:joinCondition [ rr:child 'boss' ; rr:parent 'id' ], [ rr:child 'firm' ; rr:parent 'firm' ] ] ] .
                <#Desk> rr:logicalTable [ rr:sqlQuery 'SELECT * FROM staff' ] ; rr:subjectMap [ rr:template 'x:d{desk}' ] .
                """)).isEqualTo("""
                m.ttl:2 (rule Staff)
                  from db.[SELECT * FROM staff](id: id, desk: desk)
                  <x:{%id}> <x:desk> <x:d{%desk}>
                m.ttl:6 (rule Staff)
                  from db.[SELECT * FROM staff](boss: boss, firm: firm, g: g, id: id_2)
                  from db.[SELECT * FROM staff](id: id, firm: firm_2)
                  if boss joins id
                  if firm joins firm_2
                  <x:{%id_2}> <x:boss> <x:{%id}> in <{g}>
                m.ttl:8 (rule Desk)
                  from db.[SELECT * FROM staff](desk: desk)
                """);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            SELECT 1; -- done | SELECT 1
            SELECT ';'        | SELECT ';'
            SELECT '; -- a'   | SELECT '; -- a'
            """)
    void onlyTheSemicolonThatEndsAQueryIsRemoved(String sql, String kept) {
        assertThat(read("<#M> rr:subject :s ; rr:logicalTable [ rr:sqlQuery \"" + sql + "\" ] ."))
                .contains("[" + kept + "]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            rr:colum 'c'                                              | did you mean 'rr:column'?
            rr:termType rr:IRI                                        | rr:constant or rr:column or rr:template
            rr:column 'c' ; rr:template 'x:{c}'                       | only one
            rr:column :c                                              | needs a string
            rr:column '"c'                                            | is not a column name
            rr:column 'c' ; rr:language 'english'                     | not a valid language tag
            rr:constant 'hi'@english                                  | not a valid language tag
            rr:column 'c' ; rr:language 'en' ; rr:datatype xsd:string | only one rr:language or rr:datatype
            rr:column 'c' ; rr:language 'en' ; rr:termType rr:IRI     | only on an object map that gives literals
            rr:column 'c' ; rr:termType rr:Iri                        | must be rr:IRI or rr:BlankNode or rr:Literal
            rr:column 'c' ; rr:datatype 'integer'                     | needs an IRI
            rr:template 'x:{c'                                        | stray '{' at character 3
            rr:template 'x:{}'                                        | stray '{'
            rr:constant []                                            | needs an IRI or a literal
            rr:constant <Peak>                                        | <Peak> is relative
            rr:parentTriplesMap <#Gone>                               | <#Gone> is not a triples map
            rr:parentTriplesMap <#M> ; rr:joinCondition [ rr:child 'c' ] | rr:parent is missing
            rr:parentTriplesMap [ rr:logicalTable [ rr:tableName 'u' ] ; rr:subject :o ] | rr:joinCondition is needed
            """)
    void aBadObjectMapIsAnErrorWithItsLineAndTriplesMap(String objectMap, String problem) {
        assertThatThrownBy(() -> read(withObjectMap(objectMap)))
                .hasMessageStartingWith("m.ttl:4 (rule M): ")
                .hasMessageContaining(problem);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a rr:TriplesMap                                          | 2 | rr:subjectMap or rr:subject is missing
            rr:subject :a, :b                                        | 3 | only one rr:subjectMap or rr:subject
            rr:subject 'a'                                           | 3 | needs an IRI
            rr:subjectMap [ rr:column 'c' ; rr:termType rr:Literal ] | 3 | of a subject map must be
            rr:subjectMap [ rr:constant :s ; rr:class 'C' ]          | 3 | rr:class needs an IRI
            rr:subjectMap [ rr:constant :s ; rr:graphMap [ rr:column 'g' ; rr:termType rr:BlankNode ] ] | 3 | of a graph map must be rr:IRI
            rr:subject :s ; rr:predicateObjectMap [ rr:object :o ]   | 3 | rr:predicateMap or rr:predicate is missing
            rr:subject :s ; rr:predicateObjectMap [ rr:predicate :p ] | 3 | rr:objectMap or rr:object is missing
            """)
    void aBadTriplesMapIsAnErrorWithItsLine(String rest, int line, String problem) {
        assertThatThrownBy(() -> read("<#M> rr:logicalTable [ rr:tableName 't' ] ;\n" + rest + " ."))
                .hasMessageStartingWith("m.ttl:" + line + " (rule M): ")
                .hasMessageContaining(problem);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rr:column 'c' rr:language 'en'",
                "rr:column 'c",
                "rr:constant ex:a",
                "rr:constant <a b>",
                "rr:constant <a\n"
            })
    void aSyntaxErrorHasItsLine(String objectMap) {
        assertThatThrownBy(() -> read(withObjectMap(objectMap) + "\n\n"))
                .hasMessageStartingWith("m.ttl:4: this is not valid Turtle");
    }

    @Test
    void aBadBaseHasItsLine() {
        assertThatThrownBy(() -> read("\n@base <http://x/a[b> .")).hasMessageStartingWith("m.ttl:3: ");
    }

    @Test
    void aPropertyThatCanHaveNoEffectIsAWarning() {
        read(withObjectMap("rr:constant 'x:o' ; rr:termType rr:IRI ;\n rr:class :C"));
        assertThat(warnings)
                .satisfiesExactly(
                        warning -> assertThat(warning)
                                .startsWith("m.ttl:4 (rule M): rr:termType has no effect on rr:constant"),
                        warning -> assertThat(warning).isEqualTo("m.ttl:5: rr:class has no effect here"));
    }
}
