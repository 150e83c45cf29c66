package dev.virga.functions.link;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.virga.functions.link.FakeService.Reply;
import dev.virga.model.Evaluator;
import dev.virga.model.FunctionDefinition.Linker.Reconcile;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.atlas.json.JSON;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReconcileTest extends LinkerFixture {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String SPACE = "'identifierSpace': 'http://x/'";

    @AutoClose
    private final FakeService service = new FakeService();

    private final Reconcile method = new Reconcile(service.url("/api"), PATIENT);
    private final List<JsonNode> batches = new CopyOnWriteArrayList<>();

    /** {@code results} gives the candidates for a value. */
    private void serve(String manifest, int largestBatch, UnaryOperator<String> results) {
        service.replies(request -> {
            if (request.method().equals("GET")) {
                return Reply.json("{" + manifest + "}");
            }
            JsonNode queries = JSON.readTree(request.field("queries"));
            batches.add(queries);
            return queries.size() > largestBatch
                    ? Reply.of(413, "too many")
                    : Reply.json(queries.properties().stream()
                            .map(query -> "'%s': {'result': [%s]}"
                                    .formatted(
                                            query.getKey(),
                                            results.apply(query.getValue()
                                                    .path("query")
                                                    .asText())))
                            .collect(Collectors.joining(",", "{", "}")));
        });
    }

    private static String itself(String value) {
        return "{'id': '" + value + "', 'name': 'n', 'score': 1}";
    }

    @Test
    void keepsToTheManifestsBatchSizeAndReadsItOnce() {
        serve(SPACE + ", 'batchSize': 2", 2, ReconcileTest::itself);
        Evaluator linker = load(method);
        assertThat(link(linker, "a", "b", "c")).containsExactly("http://x/a", "http://x/b", "http://x/c");
        assertThat(link(linker, "c", "d")).containsExactly("http://x/c", "http://x/d");
        assertThat(batches).map(JsonNode::size).containsExactly(2, 1, 1);
        assertThat(service.requests).hasSize(4);
    }

    @Test
    void halvesABatchThatIsTooLargeAndRemembers() {
        serve(SPACE, 2, ReconcileTest::itself);
        String[] values = IntStream.range(0, 8).mapToObj(i -> "v" + i).toArray(String[]::new);
        assertThat(link(load(method), values))
                .isEqualTo(Stream.of(values).map("http://x/"::concat).toList());
        assertThat(batches).map(JsonNode::size).containsExactly(8, 4, 2, 2, 2, 2);
    }

    @Test
    void failsWhenOneValueIsTooMany() {
        serve(SPACE, 0, ReconcileTest::itself);
        assertUnavailable(load(method), "HTTP 413", "a", "b");
    }

    @Test
    void aMatchGoesFirstThenTheScoreButNothingBelowTheThreshold() {
        serve(SPACE, 9, value -> switch (value) {
            case "unordered" -> "{'id': 'low', 'score': 71}, {'id': 'high', 'name': 'High', 'score': 950.5}";
            case "matched" ->
                "{'id': 'high', 'score': 99, 'match': false}, {'id': 'match', 'score': '70', 'match': true}";
            case "weak" -> "{'id': 'weak', 'score': -3, 'match': true}";
            default -> "";
        });
        assertThat(link(load(method, 70), "unordered", "matched", "weak", "empty"))
                .containsExactly("http://x/high", "http://x/match", "-", "-");
        assertThat(links().get(2).candidates())
                .containsExactly(new Candidate("http://x/high", "High", 950.5), new Candidate("http://x/low", "", 71));
        assertThat(link(load(method), "weak", "empty")).containsExactly("http://x/weak", "-");
    }

    @ParameterizedTest
    @CsvSource({
        "http://x/, Q1, http://x/Q1",
        "http://x/ids, Q1, http://x/ids/Q1",
        "http://x/ids#, a b#c, http://x/ids#a%20b%23c",
        "http://x/, GO:1, http://x/GO:1",
        "http://x/, https://y/a#b, https://y/a#b",
        "'', urn:x:1, urn:x:1"
    })
    void anIdThatIsNoIriIsInTheIdentifierSpace(String space, String id, String iri) {
        serve("'identifierSpace': '" + space + "'", 9, ReconcileTest::itself);
        assertThat(link(load(method), id)).containsExactly(iri);
    }

    @Test
    void sendsItsTypes() {
        serve(SPACE, 9, ReconcileTest::itself);
        link(load(method, 0, "Q1"), "a");
        link(load(method, 0, "Q1", "Q2"), "a");
        assertThat(batches)
                .map(batch -> batch.path("q0").path("type").toString())
                .containsExactly("\"Q1\"", "[\"Q1\",\"Q2\"]");
    }

    @Test
    void anIncompleteReplyFailsButEarlierBatchesAreKept() {
        serve("'batchSize': 1", 9, ReconcileTest::itself);
        assertUnavailable(load(method), "the id \"Q1\", from which no IRI can be made", "urn:x:1", "Q1");
        service.replies(request -> Reply.json("{" + SPACE + "}"));
        assertUnavailable(load(method), "has no \"result\" for \"a\"", "a");
        assertThat(decisions()).containsExactly("urn:x:1 urn:x:1 automatic");
    }
}
