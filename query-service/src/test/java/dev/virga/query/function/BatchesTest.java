package dev.virga.query.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BatchesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"arguments": [["a", "b"], ["c", 1]]} | [[a, b], [c, 1]]
            {"tuples": [["a"], ["b"]]}            | [[a], [b]]
            [["a"], ["b"]]                        | [[a], [b]]
            ["a", "b"]                            | [[a], [b]]
            {"values": ["a", "b"]}                | [[a], [b]]
            {"args": ["a", "b"]}                  | [[a, b]]
            [{"args": ["a", "b"]}]                | [[a, b]]
            {"value": "a"}                        | [[a]]
            {"arguments": []}                     | []
            """)
    void argumentsComeInAnyNaturalShape(String body, String tuples) throws IOException {
        assertThat(Batches.tuples(List.of(), json(body))).hasToString(tuples);
    }

    @ParameterizedTest
    @ValueSource(strings = {"{\"iris\": [\"urn:a\"]}", "{\"iri\": \"urn:a\"}", "[\"urn:a\"]", "\"urn:a\""})
    void soDoIris(String body) throws IOException {
        assertThat(Batches.iris(List.of(), json(body))).containsExactly("urn:a");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "{}", "null", "[[null]]", "[[[\"a\"]]]", "{\"a\": [], \"b\": []}"})
    void anyOtherShapeIsToldTheRightOne(String body) {
        assertThatThrownBy(() -> Batches.tuples(List.of(), json(body))).hasMessageContaining("{\"arguments\"");
    }

    @Test
    void theUrlHoldsOneCallUnlessThereIsABodyToo() throws IOException {
        assertThat(Batches.tuples(List.of("a", "b"), json(""))).containsExactly(List.of("a", "b"));
        assertThatThrownBy(() -> Batches.tuples(List.of("a"), json("[]"))).hasMessageContaining("?arg=");
    }

    private static JsonNode json(String text) throws IOException {
        return new ObjectMapper().readTree(text);
    }
}
