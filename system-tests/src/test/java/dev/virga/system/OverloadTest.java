package dev.virga.system;

import static dev.virga.system.RunningPlatform.problem;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hamcrest.Matchers.matchesPattern;

import io.restassured.response.Response;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.net.SocketException;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A platform of its own, whose limits are small. */
class OverloadTest {
    private static final String ENDLESS =
            "ex:name(<http://shop.test/item/{?id}>, ?name) :- db.endless(id: ?id, name: ?name) .";

    private static RunningPlatform platform;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        Path data = folder.resolve("data");
        platform = RunningPlatform.start(
                Command.virga("up", "--port", 0, "--data", data)
                        .with("VIRGA_MAX_STALL_SECONDS", 2)
                        .with("VIRGA_MAX_PROJECT_QUERIES", 2)
                        .with("VIRGA_MAX_WAIT_SECONDS", 1)
                        .with("VIRGA_MAX_CALLER_QUERIES", 4)
                        .with("VIRGA_MAX_REFUSAL_RATE", 1)
                        .with("VIRGA_MAX_ANONYMOUS_RATE", 2)
                        .with("VIRGA_MAX_QUEUED_JOBS", 1)
                        .with("VIRGA_MAX_UPLOAD_MB", 1)
                        .with("VIRGA_MAX_BODIES_MB", 2),
                data);
        platform.publish("quick", Shop.ITEMS, Shop.NOTES);
        platform.publish("slow", ENDLESS);
        platform.publish("halting", ENDLESS, Shop.NOTES);
        platform.publish("slower", ENDLESS);
    }

    @AfterAll
    static void stop() throws IOException {
        platform.close();
    }

    @AfterEach
    void theSqlOfThoseWhoLeftIsCancelled() {
        awaitReaders("endless", 0);
    }

    @Test
    @SuppressWarnings("try") // the sockets only hold places
    void aSlowProjectFillsItsOwnPlacesAndThenThoseOfItsCaller() throws IOException {
        try (Socket first = ask("slow", Shop.NAMES, "1.1");
                Socket second = ask("slow", Shop.NAMES, "1.1")) {
            awaitReaders("endless", 2);
            assertRefused(platform.query("slow", Shop.NAMES, "text/csv"), 503, "overloaded");
            assertThat(platform.rows("quick", Shop.NAMES)).containsExactly("rope", "杖");

            try (Socket third = ask("slower", Shop.NAMES, "1.1");
                    Socket fourth = ask("slower", Shop.NAMES, "1.1")) {
                awaitReaders("endless", 4);
                for (RunningPlatform door : List.of(platform, platform.behindTheGateway("query-service"))) {
                    assertRefused(door.query("quick", Shop.NAMES, "text/csv"), 429, "too-many-requests");
                }
            }
        }
    }

    @Test
    void aCallerMayShortenItsTimeAndWaitingForAnAnswerIsNoStall() {
        problem(withTimeout("4"), 422, "query-timeout");
        problem(withTimeout("soon"), 400, "bad-request");
    }

    @Test
    void aTimeoutInMidAnswerBreaksItOff() throws IOException {
        String query =
                "SELECT * { { " + Shop.ALL_SALES + " LIMIT 5000 } UNION { ?item <http://shop.test/name> ?name } }";
        String path = "/halting/sparql?timeout=5&query=" + URLEncoder.encode(query, UTF_8);

        try (Socket client = send(head("GET", path, "1.0") + "\r\n")) {
            assertThat(new String(client.getInputStream().readNBytes(12), UTF_8))
                    .isEqualTo("HTTP/1.0 200");
            assertThatThrownBy(() -> client.getInputStream().transferTo(OutputStream.nullOutputStream()))
                    .isInstanceOf(SocketException.class);
        }
    }

    @Test
    void aClientThatStopsReadingIsCutOffSoThatEvenHttp10Notices() throws IOException {
        try (Socket client = ask("quick", Shop.ALL_SALES, "1.0")) {
            assertThat(new String(client.getInputStream().readNBytes(12), UTF_8))
                    .isEqualTo("HTTP/1.0 200");
            awaitReaders("sale", 0);
            assertThatThrownBy(() -> client.getInputStream().transferTo(OutputStream.nullOutputStream()))
                    .isInstanceOf(SocketException.class);
        }
    }

    @Test
    void aClientThatStopsSendingIsCutOff() throws IOException {
        String half = "GET /api/v1/projects HTTP/1.1\r\nHo";
        try (Socket headers = send(half);
                Socket body = send(upload(500) + "\r\nPK");
                Socket later = send(head("GET", "", "1.1") + "\r\n")) {
            assertThat(later.getInputStream().read()).isEqualTo('H');
            later.getOutputStream().write(half.getBytes(UTF_8));

            assertThat(rest(headers)).isEmpty();
            assertThat(rest(body)).contains(" 408 ", "request-timeout");
            assertThat(rest(later)).contains(" 200 ");
        }
    }

    @Test
    void aBodyIsRefusedBeforeItIsSent() throws IOException {
        String large = upload(1 << 20) + "Expect: 100-continue\r\n\r\n";
        try (Socket tooLarge = send(upload((1 << 20) + 1) + "Connection: close\r\n\r\n");
                Socket first = send(large);
                Socket second = send(large)) {
            assertThat(rest(tooLarge)).contains(" 413 ", "too-large");
            assertThat(rest(first) + rest(second)).contains(" 503 ", "overloaded", " 408 ");
        }
    }

    @Test
    void strangersAreSlowedWhateverAddressTheyClaimWhileAGoodTokenWorks() {
        for (String header : new String[] {"Authorization", "Cookie"}) {
            Response refusal = IntStream.range(0, 500)
                    .mapToObj(n -> platform.anonymous()
                            .header(header, "Bearer guess-" + n)
                            .header("Virga-Client", "192.0.2." + n)
                            .header("X-Forwarded-For", "192.0.2." + n)
                            .get("/api/v1/projects"))
                    .filter(reply -> reply.statusCode() != 401)
                    .findFirst()
                    .orElseThrow();
            assertRefused(refusal, 429, "too-many-requests");
            platform.projects().get().then().statusCode(200);
        }
    }

    @Test
    void theConsolesPageAndFilesCountTowardsNoRate() {
        String script = platform.anonymous().get("/").asString().replaceFirst("(?s).*(/assets/[^\"]+\\.js).*", "$1");
        for (int load = 0; load < 50; load++) {
            platform.anonymous().head("/").then().statusCode(200);
            platform.anonymous().head(script).then().statusCode(200);
        }
    }

    @Test
    void longJobsOfOneProjectLeaveAWorkerAndTheirQueueIsBounded() {
        Jobs slow = new Jobs(platform, "slow");
        String first = slow.submit();
        awaitReaders("endless", 1);
        String second = slow.submit();
        awaitReaders("endless", 2);
        String queued = slow.submit();
        assertRefused(slow.request().body("{}").post("/jobs"), 503, "overloaded");

        Jobs other = new Jobs(platform, "slower");
        String others = other.submit();
        awaitReaders("endless", 3);
        other.get(others).then().body("state", matchesPattern("running"));

        other.request().post("/jobs/{id}/cancel", others).then().statusCode(200);
        for (String id : new String[] {queued, first, second}) {
            slow.request().post("/jobs/{id}/cancel", id).then().statusCode(200);
        }
    }

    @Test
    void longUrlsAndHeadersAreProblems() throws IOException {
        problem(platform.projects().header("Cookie", "a".repeat(30_000)).get(), 431, "headers-too-large");
        try (Socket client = send(head("GET", "?" + "a".repeat(1 << 20), "1.0") + "\r\n")) {
            assertThat(rest(client)).contains(" 414 ", "uri-too-long");
        }
    }

    private static Response withTimeout(String seconds) {
        return platform.projects()
                .queryParams("query", Shop.NAMES, "timeout", seconds)
                .get("/slow/sparql");
    }

    private static void assertRefused(Response reply, int status, String code) {
        problem(reply, status, code).header("Retry-After", matchesPattern("\\d+"));
    }

    private static void awaitReaders(String table, int count) {
        Command.waitUntil(count + " read " + table, () -> Shop.readersOf(table) == count);
    }

    private static Socket ask(String project, String sparql, String version) throws IOException {
        return send(head("GET", "/" + project + "/sparql?query=" + URLEncoder.encode(sparql, UTF_8), version) + "\r\n");
    }

    private static String upload(int length) {
        return head("PUT", "/upload", "1.1") + "Content-Type: application/zip\r\nContent-Length: " + length + "\r\n";
    }

    private static String head(String method, String path, String version) {
        return "%s /api/v1/projects%s HTTP/%s\r\nHost: virga\r\nAuthorization: Bearer %s\r\n"
                .formatted(method, path, version, platform.token());
    }

    private static Socket send(String text) throws IOException {
        Socket socket =
                new Socket(platform.address().getHost(), platform.address().getPort());
        socket.setSoTimeout(60_000);
        socket.getOutputStream().write(text.getBytes(UTF_8));
        return socket;
    }

    private static String rest(Socket socket) throws IOException {
        return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
}
