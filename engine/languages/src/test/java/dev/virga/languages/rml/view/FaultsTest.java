package dev.virga.languages.rml.view;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.error.VirgaException;
import dev.virga.languages.rml.FakeProject;
import dev.virga.languages.rml.RmlReader;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaultsTest {
    private static final String START = """
            @prefix : <http://w3id.org/rml/> . @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
            _:json :source [ :path "a.json" ] ; :referenceFormulation :JSONPath ; :iterator "$[*]" .
            _:table :referenceFormulation :SQL2008Table ; :iterator "t" .
            _:plain :viewOn _:json ; :field _:id . _:id :fieldName "id" ; :reference "id" .
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            _:json ; :field [ :fieldName "ib" ; :reference "a" ]                         | unknown field 'id'; did you mean 'ib'?
            _:json ; :field [ :fieldName "id" ; :iterator "$.a[*]" ]                     | the iterable field 'id' has no value
            _:json ; :field _:id, [ :fieldName "id" ; :reference "b" ]                   | two fields named 'id'
            _:json ; :field _:id, [ :fieldName "#" ; :reference "b" ]                    | cannot be the name of a field
            _:json ; :field [ :fieldName "id" ]                                          | a field needs rml:reference
            _:json ; :field _:id ; :iterator "$"                                         | a logical view cannot have rml:iterator
            _:view ; :field _:id                                                         | is built on itself
            _:json ; :field _:f . _:f :fieldName "f" ; :iterator "$" ; :field _:f        | the field 'f' is nested in itself
            _:json ; :field _:id, [ :fieldName "f" ; :referenceFormulation :CSV ]        | nest this field in one with rml:reference
            _:table ; :field [ :fieldName "f" ; :reference "c" ; :field _:id ]           | nested field over a database is not supported
            _:plain ; :field [ :fieldName "f" ; :reference "id" ; :field _:id ]          | nested field over another view is not supported
            _:plain ; :field _:id, [ :fieldName "unused" ; :reference "name" ]           | unknown field 'name'
            _:json ; :field _:id ; :leftJoin [ :parentLogicalView _:plain ]              | rml:joinCondition is missing
            _:json ; :field _:id ; :leftJoin [ :parentLogicalView _:plain ; :joinCondition [ :child "j" ; :parent "id" ] ; \
            :field [ :fieldName "j" ; :reference "id" ] ]                                | a field that the join itself gives
            """)
    void aFaultyViewIsRefused(String view, String message) {
        assertRefused(
                "[] :logicalSource _:view ; :subjectMap [ :reference \"id\" ] . _:view :viewOn " + view + " .",
                message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ( _:a )                                                          | rml:gatherAs is missing
            ( _:a ) ; :gatherAs rdf:Property                                 | must be rdf:List, rdf:Bag, rdf:Seq or rdf:Alt
            _:a ; :gatherAs rdf:List                                         | needs a list
            ( ) ; :gatherAs rdf:List                                         | needs at least one term map
            ( _:gather ) ; :gatherAs rdf:List                                | a member of itself
            ( _:a ) ; :gatherAs rdf:List ; :strategy :zip                    | the strategy rml:zip is not supported
            ( _:a ) ; :gatherAs rdf:List ; :termType :IRI                    | a collection is a blank node
            ( _:a ) ; :gatherAs rdf:List ; :constant "name"                  | cannot be named by a literal
            ( _:a ) ; :gatherAs rdf:List ; :allowEmptyListAndContainer "yes" | must be true or false
            """)
    void aFaultyGatherMapIsRefused(String gather, String message) {
        assertRefused("""
                [] :logicalSource _:json ; :subject rdf:nil ; :predicateObjectMap [ :predicate rdf:value ; :objectMap _:gather ] .
                _:a :reference "a" . _:gather :gather
                """ + gather + " .", message);
    }

    private static void assertRefused(String mapping, String message) {
        assertThatThrownBy(() -> RmlReader.read("m.ttl", START + mapping, new FakeProject()))
                .isInstanceOf(VirgaException.class)
                .hasMessageStartingWith("m.ttl:")
                .hasMessageContaining(message);
    }
}
