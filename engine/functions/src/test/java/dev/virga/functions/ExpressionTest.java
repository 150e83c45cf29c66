package dev.virga.functions;

import static dev.virga.functions.Plugins.DECLARED;
import static dev.virga.functions.Plugins.SMALL;
import static dev.virga.functions.Plugins.assertFails;
import static dev.virga.functions.Plugins.inverse;
import static dev.virga.functions.Plugins.load;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.error.ErrorCode;
import dev.virga.model.Budget;
import dev.virga.model.Evaluator;
import dev.virga.model.FunctionDefinition;
import dev.virga.model.Limit;
import dev.virga.model.Limits;
import dev.virga.model.Traits;
import java.util.List;
import java.util.Optional;
import org.apache.jena.graph.NodeFactory;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExpressionTest {
    private static Evaluator expression(String forward, String... inverse) {
        return load(
                new FunctionDefinition.Expression(DECLARED, Traits.NONE, List.of("a", "b"), forward, List.of(inverse)),
                SMALL);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            IRI(CONCAT("x:", ENCODE_FOR_URI(LCASE(?a))))        | x:mt%20fuji
            CONCAT("x:", STR(xsd:integer(?b) + 1))              | x:8
            URI(CONCAT("HTTP://ex/a/../", ?b))                  | HTTP://ex/a/../007
            PREFIX ex: <http://ex/> IF(?b = "007", ex:a, ?none) | http://ex/a
            CONCAT("x:", fn:substring(?b, 3))                   | x:7
            IF(?b = "7", <x:a>, ?none)                          |
            CONCAT("x:", STR(xsd:integer(?a)))                  |
            IRI(CONCAT("x:", ?a))                               |
            """)
    void givesAnIriOrForAnErrorNothing(String forward, @Nullable String iri) {
        assertThat(expression(forward).forward(List.of(List.of("Mt Fuji", "007"))))
                .containsExactly(Optional.ofNullable(iri));
    }

    @ParameterizedTest
    @ValueSource(strings = {"?a", "IRI(?a)", "STRLEN(?a)"})
    void anyOtherResultFails(String forward) {
        assertFails(
                () -> expression(forward).forward(List.of(List.of("fuji", "7"))),
                ErrorCode.FUNCTION_FAILED,
                "virga.yaml:7: the function f(\"fuji\", \"7\") failed: ",
                "not a valid absolute IRI");
    }

    @Test
    void theInverseHasAValueForEachArgumentOrNoAlternative() {
        Evaluator function = expression("?a", "STRBEFORE(?iri, ':')", "xsd:integer(STRAFTER(STR(?iri), ':'))");
        assertThat(inverse(function, "x:7")).isEqualTo("[[\"x\",\"7\"]]");
        assertThat(inverse(function, "x:seven")).isEqualTo("[]");
        assertThat(inverse(expression("?a"), "x:7")).isEqualTo("null");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            CONCAT(?a                          | ends too early
            ?a ?b                              | unexpected "?b" at column 4
            CONCAT("x:, ?a)                    | is not a SPARQL expression
            ex:f(?a)                           | ex:f
            COUNT(?a)                          | is not a SPARQL expression
            LCASE(?c)                          | ?c is not among its variables
            STR(RAND())                        | RAND is not allowed
            STR(NOW())                         | NOW is not allowed
            IF(true, UUID(), ?a)               | UUID is not allowed
            BNODE(?a)                          | BNODE is not allowed
            EXISTS { ?a ?b ?a }                | EXISTS is not allowed
            <java:java.lang.Object>(?a)        | is not available
            fn:apply(<java:java.lang.Object>)  | is not available
            fn:no-such-function(?a)            | is not available
            """)
    void whatIsMalformedOrUnstableIsRefusedOnLoading(String forward, String problem) {
        assertFails(
                () -> expression(forward),
                ErrorCode.INVALID_PROJECT,
                "virga.yaml:7: the function f cannot be loaded: ",
                problem);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            REGEX(?a, "(.*a){30}b")                   | REGEX_STEPS
            fn:replace(?a, "(.*a){30}b", "")          | REGEX_STEPS
            math:pow(STRLEN(?a), 999999999)           | NUMBER_DIGITS
            math:exp10(9000) * math:exp10(9000)       | NUMBER_DIGITS
            """)
    void endlessWorkIsStopped(String text, Limit limit) {
        SparqlExpression expression = new SparqlExpression(text, List.of("a"));
        Budget budget = new Budget(Limits.DEFAULT.with(Limit.REGEX_STEPS, 10_000));
        assertThatThrownBy(() ->
                        budget.run(() -> expression.evaluate(List.of(NodeFactory.createLiteralString("a".repeat(40))))))
                .hasMessageEndingWith(limit.setting());
    }
}
