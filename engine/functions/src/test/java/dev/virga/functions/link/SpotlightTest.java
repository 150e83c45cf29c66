package dev.virga.functions.link;

import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.functions.link.FakeService.Reply;
import dev.virga.functions.link.FakeService.Request;
import dev.virga.model.Evaluator;
import dev.virga.model.FunctionDefinition.Linker.Spotlight;
import java.net.URI;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Spotlight's replies, and through them what all remote linkers do when a service fails. */
class SpotlightTest extends LinkerFixture {
    private static final String DBPEDIA = "http://dbpedia.org/resource/";

    @AutoClose
    private final FakeService service = new FakeService();

    private Spotlight at(String path) {
        return new Spotlight(service.url(path), PATIENT);
    }

    private static String resource(String name, String surfaceForm, double score) {
        return "{'@URI': '%s', '@surfaceForm': '%s', '@offset': '0', '@similarityScore': '%s'}"
                .formatted(DBPEDIA + name, surfaceForm, score);
    }

    private static Reply echo(Request request) {
        return Reply.json("{'Resources': [" + resource(request.field("text"), request.field("text"), 0.7) + "]}");
    }

    @Test
    void sendsTheDocumentedFormAndNoBlankText() {
        service.replies(request -> Reply.json("{'@text': 'x', '@confidence': '0.6'}"));
        Evaluator linker = load(at("/rest/annotate"), 0.6, "DBpedia:Mountain", "DBpedia:Volcano");
        assertThat(service.requests).isEmpty();
        assertThat(link(linker, "", " \t", "富士 & co")).containsExactly("-", "-", "-");
        assertThat(service.requests).singleElement().satisfies(request -> {
            assertThat(request.method()).isEqualTo("POST");
            assertThat(request.headers()).containsEntry("Accept", List.of("application/json"));
            assertThat(request.form())
                    .isEqualTo(Map.of(
                            "text", "富士 & co", "confidence", "0.6", "types", "DBpedia:Mountain,DBpedia:Volcano"));
        });
    }

    @ParameterizedTest
    @CsvSource({
        "'', /rest/annotate",
        "/, /rest/annotate",
        "/rest/, /rest/annotate",
        "/en?key=1, /en/annotate?key=1",
        "/rest/candidates, /rest/candidates"
    })
    void theUrlIsABaseOrAnEndpoint(String given, String asked) {
        assertThat(SpotlightLinker.endpoint(service.url(given))).isEqualTo(service.url(asked));
    }

    @Test
    void takesTheEntityThatTheValueIsMostAbout() {
        service.replies(request -> Reply.json(
                switch (request.field("text")) {
                    case "Mount Fuji, Japan" ->
                        "{'Resources': [%s, %s]}"
                                .formatted(resource("Japan", "Japan", 1), resource("Mount_Fuji", "Mount Fuji", 0.9));
                    case "K2" -> "{'Resources': " + resource("K2", "K2", 0.5) + "}";
                    default -> "{'Resources': [" + resource("Hill", "Hill", 0.49) + "]}";
                }));
        assertThat(link(load(at("")), "Mount Fuji, Japan", "K2", "Hill"))
                .containsExactly(DBPEDIA + "Mount_Fuji", DBPEDIA + "K2", "-");
        assertThat(links()).map(link -> link.score().orElseThrow()).containsExactly(0.49, 0.5, 0.9);
        assertThat(links().getLast().candidates())
                .map(Candidate::iri)
                .containsExactly(DBPEDIA + "Mount_Fuji", DBPEDIA + "Japan");
    }

    @Test
    void candidatesComeSinglyOrInListsAndByLocalName() {
        service.replies(request -> Reply.json("{'annotation': {'@text': 'x'"
                + switch (request.field("text")) {
                    case "one" ->
                        ", 'surfaceForm': {'@name': 'one', 'resource': {'@uri': 'CSI:_100%', '@finalScore': '0.9'}}";
                    case "many" ->
                        ", 'surfaceForm': [{'@name': 'm'}, {'@name': 'many', 'resource': [{'@uri': 'A', '@finalScore': '8E-4'}, {'@uri': 'B', '@finalScore': '0.8'}]}]";
                    default -> "";
                }
                + "}}"));
        assertThat(link(load(at("/rest/candidates")), "one", "many", "none"))
                .containsExactly(DBPEDIA + "CSI:_100%25", DBPEDIA + "B", "-");
        assertThat(link(load(at("/de/candidates"), 0.6), "many")).containsExactly("http://de.dbpedia.org/resource/B");
    }

    @Test
    void aValueIsAskedOnceWhateverTheAnswerOrTheUrl() {
        service.replies(request -> request.field("text").equals("K2") ? echo(request) : Reply.json("{}"));
        assertThat(link(load(at("")), "K2", "Nowhere", "K2")).containsExactly(DBPEDIA + "K2", "-", DBPEDIA + "K2");
        assertThat(link(load(at("/moved")), "Nowhere", "K2")).containsExactly("-", DBPEDIA + "K2");
        assertThat(service.requests).hasSize(2);
    }

    @Test
    void concurrentQueriesShareTheirRequestsAndSendFewAtOnce() throws Exception {
        AtomicInteger open = new AtomicInteger();
        AtomicInteger most = new AtomicInteger();
        service.replies(request -> {
            most.accumulateAndGet(open.incrementAndGet(), Math::max);
            Thread.sleep(5);
            open.decrementAndGet();
            return echo(request);
        });
        Evaluator linker = load(at(""));
        String[] values = IntStream.range(0, 40).mapToObj(i -> "v" + i).toArray(String[]::new);
        try (ExecutorService queries = Executors.newCachedThreadPool()) {
            for (Future<List<String>> answer :
                    queries.invokeAll(Collections.<Callable<List<String>>>nCopies(6, () -> link(linker, values)))) {
                assertThat(answer.get())
                        .isEqualTo(Stream.of(values).map(DBPEDIA::concat).toList());
            }
        }
        assertThat(service.requests).hasSize(values.length);
        assertThat(most.get()).isLessThanOrEqualTo(4);
    }

    @Test
    void newSettingsRenewAutomaticLinksAlone() {
        service.replies(SpotlightTest::echo);
        link(load(at("")), "A", "B");
        new Review(ledger()).accept("A");
        Evaluator strict = load(at(""), 0.9);
        assertThat(strict.inverse(List.of(DBPEDIA + "B"))).containsExactly(Optional.of(List.of()));
        assertThat(link(strict, "A", "B")).containsExactly(DBPEDIA + "A", "-");
        assertThat(decisions()).containsExactly("A " + DBPEDIA + "A accepted", "B - automatic");
    }

    @Test
    void aDecisionMadeWhileTheServiceIsAskedWins() {
        service.replies(request -> {
            new Review(ledger()).correct("A", "urn:x:mine");
            return echo(request);
        });
        assertThat(link(load(at("")), "A")).containsExactly("urn:x:mine");
    }

    @Test
    void passingFailuresAreRetried() {
        List<Reply> failures = List.of(
                Reply.of(503, "busy"),
                new Reply(429, "", Map.of("Retry-After", "0"), false),
                new Reply(429, "", Map.of("Retry-After", "Sun, 06 Nov 1994 08:49:37 GMT"), false),
                new Reply(429, "", Map.of("Retry-After", "soon"), false));
        service.replies(request ->
                service.requests.size() > failures.size() ? echo(request) : failures.get(service.requests.size() - 1));
        assertThat(link(load(at("")), "K2")).containsExactly(DBPEDIA + "K2");
    }

    @Test
    void waitsAsLongAsTheServiceAsks() {
        AtomicLong refusedAt = new AtomicLong();
        service.replies(request -> {
            refusedAt.compareAndSet(0, System.nanoTime());
            boolean rested =
                    System.nanoTime() - refusedAt.get() > Duration.ofMillis(900).toNanos();
            return rested ? echo(request) : new Reply(429, "", Map.of("Retry-After", "1"), false);
        });
        assertThat(link(load(at("")), "K2")).containsExactly(DBPEDIA + "K2");
        assertThat(service.requests).hasSize(2);
    }

    @Test
    void aPauseOfOverAMinuteFailsAtOnce() {
        for (String when : List.of(
                "3600",
                DateTimeFormatter.RFC_1123_DATE_TIME.format(
                        ZonedDateTime.now(ZoneOffset.UTC).plusHours(1)))) {
            service.replies(request -> new Reply(429, "", Map.of("Retry-After", when), false));
            assertUnavailable(load(at("")), "HTTP 429, and asks for a pause of 3", "K2");
        }
        assertThat(service.requests).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource({"400, 1", "404, 1", "413, 1", "429, 5", "500, 5"})
    void anErrorIsNeverTakenForNoLink(int status, int attempts) {
        service.replies(request -> Reply.of(status, "no"));
        assertUnavailable(load(at("")), "HTTP " + status, "K2");
        assertThat(service.requests).hasSize(attempts);
        assertThat(links()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "<html>",
                "[]",
                "{} x",
                "{'error': 'quota'}",
                "{'Resources': [{'@similarityScore': '1'}]}",
                "{'Resources': [{'@URI': 'http://x/a'}]}"
            })
    void norIsAnUnusableReply(String body) {
        service.replies(request -> Reply.json(body));
        assertUnavailable(load(at("")), "gives a reply that", "K2");
        assertThat(links()).isEmpty();
    }

    @Test
    void theTimeoutCoversTheHeadersAndTheBody() {
        Evaluator linker = load(new Spotlight(service.url(""), Duration.ofMillis(100)));
        service.replies(request -> new Reply(200, "{}", Map.of(), true));
        assertUnavailable(linker, "timed out twice, after 0.1 s", "K2");
        service.replies(request -> {
            Thread.sleep(Long.MAX_VALUE);
            return echo(request);
        });
        assertUnavailable(linker, "timed out", "K2");
    }

    @Test
    void aLoginIsSentButNeverShown() {
        Evaluator linker = load(new Spotlight(
                URI.create(service.url("/rest?key=secret").toString().replace("//", "//me:secret@")), PATIENT));
        assertUnavailable(linker, service.url("/rest/annotate") + " answers HTTP 404", "K2");
        assertThat(service.requests.getFirst().uri()).isEqualTo("/rest/annotate?key=secret");
        assertThat(service.requests.getFirst().headers()).containsEntry("Authorization", List.of("Basic bWU6c2VjcmV0"));
    }

    @Test
    void whatWasDecidedOutlastsAFailure() {
        service.replies(request -> request.field("text").equals("bad") ? Reply.of(500, "") : echo(request));
        Evaluator linker = load(at(""));
        assertUnavailable(linker, "HTTP 500", "K2", "bad");
        service.close();
        assertThat(link(linker, "K2")).containsExactly(DBPEDIA + "K2");
        assertUnavailable(linker, "cannot be reached: the connection is refused", "bad");
    }
}
