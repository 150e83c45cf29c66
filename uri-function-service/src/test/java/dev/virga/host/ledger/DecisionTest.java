package dev.virga.host.ledger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.virga.functions.link.Link;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecisionTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"value": "a", "state": "accepted"}                               | ACCEPTED  |
            {"value": "a", "action": "reject"}                                | REJECTED  |
            {"value": "a", "iri": null}                                       | REJECTED  |
            {"value": "a", "iri": "urn:a"}                                    | CORRECTED | urn:a
            [{"value": "a", "state": "Corrected", "iri": "urn:a"}]            | CORRECTED | urn:a
            {"links": [{"value": "a", "state": "accepted", "score": 0.5}]}    | ACCEPTED  |
            """)
    void aDecisionComesInAnyNaturalShape(String body, Link.State state, String iri) throws IOException {
        assertThat(read(body))
                .containsExactly(new Decision("a", state, Optional.ofNullable(iri), body.contains("null")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "{\"value\": \"a\"}",
                "{\"iri\": \"urn:a\"}",
                "{\"value\": \"a\", \"iri\": 1}",
                "{\"value\": \"a\", \"state\": \"automatic\"}",
                "{\"value\": \"a\", \"state\": \"corrected\", \"iri\": null}",
                "{\"value\": \"a\", \"state\": \"accepted\", \"url\": \"urn:a\"}"
            })
    void anyOtherIsToldTheRightOnes(String body) {
        assertThatThrownBy(() -> read(body)).hasMessageContaining("send {\"value\"");
    }

    private static List<Decision> read(String body) throws IOException {
        return Decision.allIn(new ObjectMapper().readTree(body));
    }
}
