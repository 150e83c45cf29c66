package dev.virga.languages.rml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RmlTermsTest {
    private final FakeProject project = new FakeProject();

    /** What follows the atom of a rule, on one line. */
    private String read(String turtle) {
        return Documents.read(turtle, project)
                .lines()
                .skip(2)
                .map(String::strip)
                .collect(Collectors.joining(" / "));
    }

    private static String current(String objectMap) {
        return "<#M> rml:logicalSource [ rml:source 't.csv' ] ; rml:subject :s ;\n"
                + "rml:predicateObjectMap [ rml:predicate :p ; rml:objectMap [ " + objectMap + " ] ] .";
    }

    private static String legacy(String objectMap) {
        return "<#M> old:logicalSource [ old:source 't.csv' ] ; rr:subject :s ;\n"
                + "rr:predicateObjectMap [ rr:predicate :p ; rr:objectMap [ " + objectMap + " ] ] .";
    }

    private static String functionValue(String function, String... pairs) {
        return Stream.of(pairs)
                .map(pair -> ", [ rr:predicate " + pair + " ]")
                .collect(Collectors.joining(
                        "",
                        "fnml:functionValue [ rr:predicateObjectMap [ rr:predicate fno:executes ; rr:object " + function
                                + " ]",
                        " ]"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            rml:reference 'a'                                             |                          | ?a
            rml:template '{a}-{a}'                                        |                          | <{%a}-{%a_2}>
            rml:template 'x:{a}' ; rml:termType rml:UnsafeIRI             |                          | <x:{a}>
            rml:template 'x:{a}' ; rml:termType rml:URI                   | value = uriSafe(a)       | <x:{value}>
            rml:constant 'x:o' ; rml:termType rml:IRI                     |                          | <x:o>
            rml:reference 'a' ; rml:languageMap [ rml:constant 'en' ]     |                          | '{a}'@en
            rml:reference 'a' ; rml:languageMap [ rml:reference 'l' ]     |                          | '{a}'^^string@?l
            rml:constant 'hi' ; rml:languageMap [ rml:template '{l}-GB' ] | value = '{l}-GB'         | 'hi'^^string@?value
            rml:reference 'a' ; rml:datatypeMap [ rml:constant xsd:int ]  |                          | '{a}'^^int
            rml:reference 'a' ; rml:datatypeMap [ rml:template 'x:{t}' ]  | value = 'x:{%t}'         | '{a}'^^string^^?value
            rml:reference 'a' ; rml:condition [ rml:reference 'ok' ]      | value = a when ok        | ?value
            rml:template 'x:{a}/{b}' ; rml:condition [ rml:reference 'ok' ] | value = a when ok      | <x:{%value}/{%b}>
            rml:constant :o ; rml:condition [ rml:reference 'ok' ]        | value = <x:o> when ok    | <{value}>
            """)
    void anObjectMapGivesItsTerm(String objectMap, String definition, String term) {
        assertThat(read(current(objectMap)))
                .isEqualTo((definition == null ? "" : "let " + definition + " / ") + "<x:s> <x:p> " + term);
        assertThat(project.warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            rml:referense 'a'                                          | did you mean 'rml:reference'?
            rml:reference ''                                           | rml:reference is empty
            rml:quotedTriplesMap <#M>                                  | RML-star (rml:quotedTriplesMap) is not supported
            rml:constant 'a' ; rml:termType rml:BlankNode              | cannot have the term type rml:BlankNode
            rml:constant 'a b' ; rml:termType rml:IRI                  | 'a b' is not a valid IRI
            rml:reference 'a' ; rml:termType rml:RDFstarTriple         | not rml:RDFstarTriple
            rml:reference 'a' ; rml:languageMap [ rml:constant 'english' ] | not a valid language tag
            rml:reference 'a' ; rml:language 'en' ; rml:datatypeMap [ rml:reference 't' ] | only one
            rml:functionExecution [ rml:functionMap [ rml:reference 'f' ] ] | that the data names is not supported
            rml:functionExecution [ rml:function :f ; rml:input [ rml:parameter :a ] ] | rml:inputValue or rml:inputValueMap is missing
            rml:parentTriplesMap [ rml:logicalSource [ rml:source 'u.csv' ] ; rml:subject :o ] | rml:joinCondition is needed
            """)
    void aBadObjectMapIsRefusedByName(String objectMap, String problem) {
        assertThatThrownBy(() -> read(current(objectMap)))
                .hasMessageStartingWith("m.ttl:3 (rule M): ")
                .hasMessageContaining(problem);
    }

    @Test
    void eachMapWithNoExpressionHasItsOwnBlankNodeForEachRecord() {
        assertThat(read(current("rml:termType rml:BlankNode ], [ rml:termType rml:BlankNode"))
                        .split(" / "))
                .hasSize(2)
                .allMatch(quad -> quad.matches("<x:s> <x:p> _:.+/\\{row}"));
    }

    @Test
    void executionsNestAndKeepTheOrderOfTheirInputs() {
        assertThat(read(current("""
                rml:return :out ; rml:functionExecution [ rml:function :join ; rml:input
                  [ rml:parameter :item ; rml:inputValueMap [ rml:template '{z} ' ] ],
                  [ rml:parameterMap [ rml:constant :item ] ; rml:inputValue 1 ],
                  [ rml:parameter :item ; rml:inputValueMap [ rml:functionExecution [ rml:function :now ] ] ] ]""")))
                .isEqualTo(
                        "let value = x:join(x:item '{z} ', x:item '1'^^integer, x:item x:now()).x:out / <x:s> <x:p> ?value");
    }

    @Test
    void aFunctionValueIsACallAndNoTriplesMap() {
        String inner = functionValue("'x:g'", ":b ; rr:objectMap [ old:reference 'c' ]");
        assertThat(read(legacy("rr:termType rr:IRI ; "
                        + functionValue(":f", ":a ; rr:objectMap [ " + inner + " ]", ":a ; rr:object 'k'"))))
                .isEqualTo("let value = x:f(x:a x:g(x:b c), x:a 'k'^^string) / <x:s> <x:p> <{value}>");
        assertThat(project.warnings).isEmpty();
    }

    @Test
    void aTemplateStaysOneUnderTrueCondition() {
        assertThat(read(legacy(functionValue(
                        "idlab:trueCondition",
                        "idlab:strBoolean ; rr:objectMap [ old:reference 'ok' ]",
                        "idlab:str ; rr:objectMap [ rr:template 'x:{a}' ; rr:termType rr:IRI ]"))))
                .isEqualTo("let value = a when ok / <x:s> <x:p> <x:{%value}>");
    }

    @Test
    void anIriStaysOneUnderTrueCondition() {
        assertThat(read(legacy(functionValue(
                        "idlab:trueCondition",
                        "idlab:strBoolean ; rr:objectMap [ old:reference 'ok' ]",
                        "idlab:str ; rr:object :o"))))
                .isEqualTo("let value = <x:o> when ok / <x:s> <x:p> <{value}>");
    }

    @Test
    void aConditionOnALinkRemovesOnlyThatLink() {
        assertThat(read(current(
                        "rml:parentTriplesMap <#M> ; rml:condition [ rml:reference 'ok' ] ], [ rml:constant :o")))
                .isEqualTo(
                        "<x:s> <x:p> <x:o> / m.ttl:3 (rule M) / from t.csv.file(\"ok\": ok) / if ok EQUAL 'true' / <x:s> <x:p> <x:s>");
    }

    @Test
    void aCallThatIsItsOwnInputIsRefused() {
        assertThatThrownBy(
                        () -> read(
                                current("rml:functionExecution <#E>")
                                        + "<#E> rml:function :f ; rml:input [ rml:parameter :a ; rml:inputValueMap [ rml:functionExecution <#E> ] ] ."))
                .hasMessageContaining("<#E> is an input of itself");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            rml:child 'a' ; rml:parent 'a'                                     | if a joins a_2
            rml:childMap [ rml:template '#{a}' ] ; rml:parent 'b'              | let value = '#{a}' / if value joins b
            rml:childMap [ rml:constant 7 ] ; rml:parentMap [ rml:reference 'b' ] | if b EQUAL '7'
            """)
    void aJoinConditionComparesTwoExpressions(String condition, String join) {
        assertThat(read(current("rml:parentTriplesMap <#M> ; rml:joinCondition [ " + condition + " ]")))
                .endsWith(") / " + join + " / <x:s> <x:p> <x:s>");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            idlab:equal | if a joins b
            :near       | let value = x:near(x:l a, x:r b) / if value EQUAL 'true'
            """)
    void aFunctionJoinsAndEqualityNeedsNoCall(String function, String join) {
        String test = functionValue(
                function,
                ":l ; rr:objectMap [ old:reference 'a' ]",
                ":r ; rr:objectMap [ old:parentTermMap [ old:reference 'b' ] ]");
        assertThat(read(legacy("rr:parentTriplesMap <#M> ; old:joinCondition [ " + test + " ]")))
                .endsWith("from t.csv.file(\"a\": a) / from t.csv.file(\"b\": b) / " + join + " / <x:s> <x:p> <x:s>");
    }

    @Test
    void aParentWithNoConditionIsTheSameRecordOfTheSameSource() {
        assertThat(
                        read(
                                legacy("rr:parentTriplesMap <#N>")
                                        + "<#N> old:logicalSource [ old:source 't.csv' ; old:referenceFormulation ql:CSV ] ; rr:subjectMap [ rr:template 'x:{n}' ] ."))
                .startsWith("<x:s> <x:p> <x:{%n}> / ");
        assertThat(project.warnings).isEmpty();
    }

    @Test
    void theOlderRmlWarnsOfAProductWithAnotherSource() {
        assertThat(read(legacy("rr:parentTriplesMap [ old:logicalSource [ old:source 'u.csv' ] ; rr:subject :o ]")))
                .contains("from t.csv.file() / from u.csv.file() / <x:s> <x:p> <x:o>");
        assertThat(project.warnings).singleElement().asString().endsWith("every child is linked to every parent");
    }

    @Test
    void aTriplesMapsOwnBaseGoesBeforeWhatIsRelative() {
        assertThat(read("""
                <#M> rml:logicalSource [ rml:source 't.csv' ] ; rml:baseIRI <http://b/> ; rml:subjectMap [ rml:template 'p/{a}' ] ;
                  rml:predicateObjectMap [ rml:predicate :p ; rml:objectMap [ rml:template 'x:{b}' ] ; rml:graph rml:defaultGraph ] .""")).isEqualTo("<http://b/p/{%a}> <x:p> <x:{%b}>");
    }

    @Test
    void aTargetChangesNoTripleAndGivesNoWarning() {
        assertThat(read(current("rml:constant :o ; rml:logicalTarget <#T>")
                        + "<#T> rml:target [ rml:path 'out.nq' ] ."))
                .isEqualTo("<x:s> <x:p> <x:o>");
        assertThat(project.warnings).isEmpty();
    }
}
