package dev.virga.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;

import io.restassured.path.json.JsonPath;
import io.restassured.response.Response;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Jobs and schedules, through the gateway. */
class JobsTest {
    private static final RunningPlatform platform = RunningPlatform.shared();
    private static final Jobs items = new Jobs(platform, "job-items");
    private static final Jobs gated = new Jobs(platform, "job-gated");
    private static final String ROPE = "<http://shop.test/item/1> <http://shop.test/name> \"rope\" .";
    private static final String STICK = "<http://shop.test/item/2> <http://shop.test/name> \"杖\" .";

    @BeforeAll
    static void publish() throws IOException {
        platform.publish(items.project(), Shop.ITEMS);
        platform.publish(gated.project(), Gate.RULES);
    }

    @Test
    void aJobWritesTheGraphAndReportsIt() throws Exception {
        Response accepted = items.request().body(Map.of("format", "nquads")).post("/jobs");
        String id = accepted.path("id");
        accepted.then()
                .statusCode(202)
                .header("Location", "/api/v1/projects/job-items/jobs/" + id)
                .body("state", equalTo("queued"));

        assertThat(items.lines(id)).containsExactlyInAnyOrder(ROPE, STICK);
        JsonPath job = items.ended(id, "succeeded");
        byte[] output = items.output(id).asByteArray();
        assertThat(job.getString("revision")).isEqualTo(items.list("/published").getString("revision"));
        assertThat(job.getMap("report.quadsByRule")).isEqualTo(Map.of("shop.dl:2 (rule ex:name)", 2));
        assertThat(job.getInt("output.size")).isEqualTo(output.length);
        assertThat(job.getString("output.sha256")).isEqualTo(Jobs.sha256(output));
        assertThat(items.list("/jobs?state=succeeded&limit=1").getList("id")).containsExactly(id);
        RunningPlatform.problem(items.request().post("/jobs/{id}/cancel", id), 409, "conflict");
        RunningPlatform.problem(gated.get(id), 404, "job-not-found");

        items.request().delete("/jobs/{id}", id).then().statusCode(204);
        RunningPlatform.problem(items.output(id), 404, "job-not-found");
        assertThat(items.files(id)).isEmpty();
    }

    @Test
    void aDownloadCanBeCheckedAndResumed() throws Exception {
        String id = items.submit(Map.of("format", "ntriples", "compression", "gzip"));
        items.ended(id, "succeeded");
        String route = "/jobs/" + id + "/output";
        byte[] whole = items.output(id).asByteArray();
        String tag = "\"" + Jobs.sha256(whole) + "\"";
        String digest = Base64.getEncoder().encodeToString(HexFormat.of().parseHex(Jobs.sha256(whole)));

        assertThat(new GZIPInputStream(new ByteArrayInputStream(whole)))
                .asString(UTF_8)
                .contains(ROPE, STICK);
        items.request()
                .head(route)
                .then()
                .statusCode(200)
                .contentType("application/gzip")
                .header("Content-Length", "" + whole.length)
                .header("Content-Disposition", containsString("job-items.nt.gz"))
                .header("ETag", tag)
                .header("Repr-Digest", "sha-256=:" + digest + ":");
        Response rest = items.request()
                .header("Range", "bytes=10-")
                .header("If-Range", tag)
                .get(route);
        rest.then().statusCode(206).header("Content-Range", "bytes 10-" + (whole.length - 1) + "/" + whole.length);
        assertThat(rest.asByteArray()).isEqualTo(Arrays.copyOfRange(whole, 10, whole.length));
        items.request()
                .header("Range", "bytes=10-")
                .header("If-Range", "\"old\"")
                .get(route)
                .then()
                .statusCode(200);
        items.request().header("If-None-Match", tag).get(route).then().statusCode(304);
        RunningPlatform.problem(items.request().header("Range", "bytes=9999-").get(route), 416, "range-not-satisfiable")
                .header("Content-Range", "bytes */" + whole.length);

        Files.delete(items.files(id).getFirst());
        RunningPlatform.problem(items.output(id), 410, "output-lost");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /jobs      | {"format": "csv"}                    | 400 | bad-request        | nquads
            /jobs      | {"fromat": "nquads"}                 | 400 | bad-request        | fromat
            /jobs      | {"strict": "yes"}                    | 400 | bad-request        | true or false
            /jobs      | []                                   | 400 | bad-request        | object
            /jobs      | {"format"                            | 400 | bad-request        | JSON
            /jobs      | {"revision": "abc"}                  | 404 | revision-not-found | revisions
            /schedules | {}                                   | 400 | bad-request        | cron
            /schedules | {"cron": "0 25 * * *"}               | 400 | bad-request        | 25
            /schedules | {"cron": "@daily", "timeZone": "Oz"} | 400 | bad-request        | Oz
            """)
    void aWrongRequestIsRefusedAtOnce(String route, String body, int status, String code, String word) {
        RunningPlatform.problem(items.request().body(body).post(route), status, code)
                .body("detail", containsString(word));
    }

    @Test
    void aKeyMakesOneJob() {
        Function<String, Response> send = body ->
                items.request().header("Idempotency-Key", "monday").body(body).post("/jobs");

        assertThat(Stream.of("{}", "{\"format\": \"nquads\"}", "{ }")
                        .parallel()
                        .map(send)
                        .map(reply -> reply.<String>path("id"))
                        .distinct())
                .singleElement()
                .isNotNull();
        RunningPlatform.problem(send.apply("{\"format\": \"turtle\"}"), 422, "idempotency-key-reused");
    }

    @Test
    void eventsArriveWhileTheJobRunsAndACancelReachesTheSource() throws Exception {
        try (Gate gate = new Gate();
                HttpClient client = HttpClient.newHttpClient()) {
            String id = gated.submit();
            HttpRequest follow = HttpRequest.newBuilder(
                            platform.address().resolve("/api/v1/projects/job-gated/jobs/" + id + "/events"))
                    .header("Authorization", "Bearer " + platform.token())
                    .build();
            List<String> states = new ArrayList<>();
            gate.awaitReaders(1);
            RunningPlatform.problem(gated.output(id), 409, "no-output");

            try (Stream<String> lines =
                    client.send(follow, HttpResponse.BodyHandlers.ofLines()).body()) {
                lines.filter(line -> line.startsWith("data: ")).forEach(line -> {
                    JsonPath job = JsonPath.from(line.substring("data: ".length()));
                    states.add(job.getString("state"));
                    if (job.getInt("progress.quads") > 0) {
                        gated.request().post("/jobs/{id}/cancel", id).then().statusCode(200);
                    }
                });
            }

            assertThat(states).startsWith("running").endsWith("cancelled");
            gate.awaitReaders(0);
            assertThat(gated.files(id)).isEmpty();
        }
    }

    @Test
    void aSourceLostInMidRunFailsTheJob() throws Exception {
        try (Gate gate = new Gate()) {
            String id = gated.submit();
            gate.awaitReaders(1);
            Shop.disconnectReadersOf("gated");

            assertThat(gated.failure(id, "source-unavailable")).contains("db");
        }
    }

    @Test
    void faultyTermsAreReportedOrFailAStrictJob() throws IOException {
        Jobs jobs = new Jobs(platform, "job-faulty");
        platform.publish(
                jobs.project(),
                "ex:size(<http://shop.test/item/{?id}>, ?name^^<http://www.w3.org/2001/XMLSchema#integer>) :- db.item(id: ?id, name: ?name) .");

        JsonPath job = jobs.ended(jobs.submit(), "succeeded");

        assertThat(job.getInt("report.illTypedLiterals")).isEqualTo(2);
        assertThat(job.getString("report.examples")).contains("rope");
        assertThat(jobs.failure(jobs.submit(Map.of("strict", true)), "invalid-data"))
                .contains("ex:size");
    }

    @Test
    void aJobRunsTheScriptOfItsOwnRevision() throws IOException {
        Jobs jobs = new Jobs(platform, "job-script");
        FunctionProject project = new FunctionProject(jobs.project())
                .publish(FunctionProject.SCRIPT, "f.js", "function forward(name) { return 'urn:first:' + name; }");
        String first = jobs.list("/published").getString("revision");
        project.publish(FunctionProject.SCRIPT, "f.js", "function forward(name) { return 'urn:second:' + name; }");

        assertThat(jobs.lines(jobs.submit())).anyMatch(line -> line.contains("<urn:second:rope>"));
        assertThat(jobs.lines(jobs.submit(Map.of("revision", first))))
                .anyMatch(line -> line.contains("<urn:first:rope>"));
    }

    @Test
    void aFailingFunctionFailsTheJobAndItsErrorHasNoSecret() throws IOException {
        Jobs jobs = new Jobs(platform, "job-throws");
        String revision = jobs.request()
                .contentType("application/zip")
                .body(FunctionProject.zip(
                        "virga.yaml", FunctionProject.projectFile(FunctionProject.SCRIPT),
                        "shop.dl", Shop.PREFIX + FunctionProject.RULE,
                        "f.js", "function forward() { throw new Error('no luck at " + Shop.URL + "'); }"))
                .post("/revisions")
                .path("id");
        jobs.request().body(Shop.ENVIRONMENT).put("/secrets").then().statusCode(204);

        RunningPlatform.problem(jobs.request().post("/jobs"), 404, "not-published");
        assertThat(jobs.failure(jobs.submit(Map.of("revision", revision)), "function-failed"))
                .contains("no luck at ${SHOP_URL}");
    }

    @Test
    void aNewProjectInheritsNothingFromADeletedOneOfItsName() throws IOException {
        Jobs jobs = new Jobs(platform, "job-reborn");
        platform.publish(jobs.project(), Shop.ITEMS);
        String id =
                jobs.request().header("Idempotency-Key", "first").post("/jobs").path("id");
        jobs.request()
                .body(Map.of("cron", "0 3 1 1 *", "timeZone", "Asia/Tokyo"))
                .post("/schedules")
                .then()
                .statusCode(201)
                .body("nextAt", containsString("-12-31T18:00:00Z"));
        assertThat(jobs.list("/schedules").getList("id")).hasSize(1);

        jobs.request().delete().then().statusCode(204);
        RunningPlatform.problem(jobs.get(id), 404, "project-not-found");
        platform.publish(jobs.project(), Shop.ITEMS);

        RunningPlatform.problem(jobs.get(id), 404, "job-not-found");
        assertThat(jobs.list("/jobs").getList("id")).isEmpty();
        assertThat(jobs.list("/schedules").getList("id")).isEmpty();
        assertThat(jobs.request()
                        .header("Idempotency-Key", "first")
                        .post("/jobs")
                        .<String>path("id"))
                .isNotNull()
                .isNotEqualTo(id);
    }
}
