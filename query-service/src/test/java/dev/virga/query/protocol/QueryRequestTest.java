package dev.virga.query.protocol;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.virga.service.problem.ProblemException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueryRequestTest {
    private static final String FORM = "application/x-www-form-urlencoded";
    private static final String DIRECT = "application/sparql-query";

    @Test
    void theThreeFormsMeanTheSame() {
        String dataset = "default-graph-uri=urn:a&default-graph-uri=urn:b&named-graph-uri=urn%3Ac&named-graph-uri=";
        String form = "query=%C3%A9+;=%2B&" + dataset;
        assertThat(new QueryRequest("é ;=+", List.of("urn:a", "urn:b"), List.of("urn:c"), Optional.empty()))
                .isEqualTo(QueryRequest.ofGet(form))
                .isEqualTo(QueryRequest.ofPost(null, FORM + "; charset=UTF-8", form.getBytes(UTF_8)))
                .isEqualTo(QueryRequest.ofPost(dataset, DIRECT, "é ;=+".getBytes(UTF_8)));
    }

    @Test
    void readsTheEncodingsThatClientsSend() {
        assertThat(List.of(
                        QueryRequest.ofPost(null, DIRECT, "\uFEFFé".getBytes(UTF_8)),
                        QueryRequest.ofPost(null, DIRECT + ";charset=\"ISO-8859-1\"", "é".getBytes(ISO_8859_1)),
                        QueryRequest.ofPost(null, FORM, "query=é".getBytes(UTF_8))))
                .extracting(QueryRequest::query)
                .containsOnly("é");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    | application/x-www-form-urlencoded   | ''              | bad-request
                    | application/x-www-form-urlencoded   | query=a&query=b | bad-request
                    | application/x-www-form-urlencoded   | query=100%      | bad-request
                    | application/x-www-form-urlencoded   | query=%E9       | bad-request
                    | application/x-www-form-urlencoded   | update=CLEAR    | read-only
            query=a | application/sparql-query            | b               | bad-request
                    | application/sparql-update           | CLEAR ALL       | read-only
                    | application/sparql-query;charset=no | a               | unsupported-media-type
                    | text/plain                          | a               | unsupported-media-type
                    |                                     | a               | unsupported-media-type
            """)
    void refusesWhatIsNotOneQuery(String url, String type, String body, String code) {
        assertThatExceptionOfType(ProblemException.class)
                .isThrownBy(() -> QueryRequest.ofPost(url, type, body.getBytes(UTF_8)))
                .extracting(refusal -> refusal.problem().code())
                .isEqualTo(code);
    }
}
