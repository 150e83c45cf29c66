package dev.virga.query.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.Format;
import dev.virga.service.problem.ProblemException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NegotiationTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                                          | JSON | TURTLE
            */*                                                         | JSON | TURTLE
            text/*                                                      | CSV  | TURTLE
            application/json, text/plain, */*                           | JSON | JSONLD
            text/html, application/xml;q=0.9, */*;q=0.8                 | XML  | RDFXML
            text/html, image/gif, *; q=.2                               | JSON | TURTLE
            */*, TEXT/CSV; charset=utf-8, application/n-triples         | CSV  | NTRIPLES
            text/csv;q=0.5, text/tab-separated-values, text/plain       | TSV  | NTRIPLES
            text/csv, application/sparql-results+json, application/trig | CSV  | TRIG
            application/sparql-results+json;q=0, text/turtle;q=0, */*   | XML  | NTRIPLES
            text/csv;q=high, ,;, application/ld+json;profile="a"        | CSV  | JSONLD
            """)
    void choosesWhatTheClientLikesBest(String accept, Format solutions, Format graph) {
        assertThat(Negotiation.choose(accept, false)).isEqualTo(solutions);
        assertThat(Negotiation.choose(accept, true)).isEqualTo(graph);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                 | false
            text/csv, */*                      | false
            text/plain, application/json;q=0.9 | false
            application/json;q=0               | false
            application/json, */*              | true
            text/plain;q=0.5, application/json | true
            """)
    void anExplanationIsTextUnlessJsonIsPreferred(String accept, boolean json) {
        assertThat(Negotiation.prefersJson(accept)).isEqualTo(json);
    }

    @ParameterizedTest
    @ValueSource(strings = {"text/turtle", "image/png", "*/*;q=0"})
    void saysWhatIsOfferedWhenNothingFits(String accept) {
        assertThatThrownBy(() -> Negotiation.choose(accept, false))
                .matches(failure -> ProblemException.hasStatus(failure, 406))
                .hasMessageContaining("text/csv");
    }
}
