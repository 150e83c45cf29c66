package dev.virga.system;

import static dev.virga.system.RunningPlatform.problem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.equalTo;

import io.restassured.path.json.JsonPath;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two editors cannot overwrite each other unawares. */
class ConditionsTest {
    private final RunningPlatform platform = RunningPlatform.shared();

    @Test
    void publishingTheSameRevisionAgainDoesNotReviveItsTag() throws IOException {
        platform.publish("aba", Shop.ITEMS);
        String first = tag("/aba/published");
        String a = platform.projects().get("/aba").path("published");

        Response b = zip("If-Match", first).body(revision("b")).put("/aba");
        b.then().statusCode(200).header("ETag", tag("/aba"));
        json("If-Match", "\"other\", " + b.header("ETag"))
                .body(Map.of("revision", a))
                .put("/aba/published")
                .then()
                .statusCode(200);

        refused(json("If-Match", first)
                .body(Map.of("revision", b.<String>path("revision")))
                .put("/aba/published"));
        refused(zip("If-Match", first).body(revision("c")).put("/aba"));
        refused(json("If-Match", "W/" + tag("/aba")).delete("/aba"));
        refused(json("If-Match", first).delete("/aba"));
        platform.projects().get("/aba/revisions").then().body("published", contains(false, true));
        json("If-Match", tag("/aba")).delete("/aba").then().statusCode(204);
    }

    @Test
    void ifNoneMatchOnlyCreates() throws IOException {
        refused(json("If-Match", "*").body(Shop.ENVIRONMENT).put("/once/secrets"));
        problem(platform.projects().get("/once"), 404, "project-not-found");

        json("If-None-Match", "*")
                .body(Shop.ENVIRONMENT)
                .put("/once/secrets")
                .then()
                .statusCode(204);
        json("If-None-Match", "*")
                .body(Map.of("OTHER", "value"))
                .put("/once/secrets")
                .then()
                .statusCode(204);
        refused(json("If-None-Match", "*").body(Shop.ENVIRONMENT).put("/once/secrets"));
        zip("If-None-Match", "*").body(revision("a")).put("/once").then().statusCode(201);
        refused(zip("If-None-Match", "*").body(revision("b")).put("/once"));
    }

    @Test
    void ofThoseWhoReadTheSameVersionOneWins() throws IOException {
        platform.publish("race", Shop.ITEMS);
        byte[] next = revision("next");
        String read = tag("/race/secrets");

        oneWins(n -> n % 2 == 0
                ? zip("If-Match", read).body(next).put("/race")
                : json("If-Match", read).body(Map.of("N", "value " + n)).put("/race/secrets"));
        String again = tag("/race");
        oneWins(n -> zip("If-Match", again).body(next).put("/race"));
        refused(json("If-Match", again).delete("/race/secrets/SHOP_URL"));
    }

    @Test
    void linksKeepTheirTagUntilAPersonChangesThem() throws IOException {
        new FunctionProject("tagged").publish("{ kind: labels, file: l.csv }", "l.csv", "label,iri\nrope,urn:rope\n");
        String links = "/tagged/functions/f/links";
        String read = tag(links);
        platform.projects().get("/tagged/functions/f/forward?arg=ropes").then().statusCode(200);

        oneWins(n -> json("If-Match", read)
                .body(Map.of("value", "rope", "iri", "urn:" + n))
                .post(links));

        refused(json("If-Match", read).delete(links));
        refused(json("If-None-Match", "*")
                .body(Map.of("value", "rope", "iri", "urn:late"))
                .post(links));
        platform.projects()
                .get("/tagged/functions/f/inverse?iri=urn:late")
                .then()
                .body("results[0].alternatives", empty());
        json("If-None-Match", "*")
                .body(Map.of("value", "new", "iri", "urn:new"))
                .post(links)
                .then()
                .statusCode(200)
                .header("ETag", equalTo(tag(links)));
    }

    @Test
    void aScheduleIsDeletedOnlyUnderItsOwnTag() throws IOException {
        platform.publish("timed", Shop.ITEMS);
        Response made = new Jobs(platform, "timed")
                .request()
                .body(Map.of("cron", "0 3 1 1 *"))
                .post("/schedules");
        String schedule = "/timed/schedules/" + made.path("id");

        refused(json("If-Match", tag("/timed")).delete(schedule));
        assertThat(tag(schedule)).isEqualTo(made.header("ETag"));
        json("If-Match", tag(schedule)).delete(schedule).then().statusCode(204);
    }

    @Test
    void aPushReplacesOnlyWhatItExpectsAndTellsWhoseThatWas(@TempDir Path folder) throws IOException {
        Path project = Shop.project(folder, "shared-work", Shop.ITEMS);
        platform.publish("shared-work", Shop.ITEMS);
        String theirs = platform.projects().get("/shared-work").path("published");
        String token = platform.projects()
                .basePath("/api/v1")
                .contentType("application/json")
                .body(Map.of("name", "second", "grants", List.of(Map.of("role", "editor", "project", "shared-work"))))
                .post("/tokens")
                .path("secret");

        assertThat(platform.push(project)
                        .with("VIRGA_TOKEN", token)
                        .run()
                        .succeeded()
                        .err())
                .contains("replaces revision " + theirs, "by admin token");
        String mine = platform.projects().get("/shared-work").path("published");
        Command.virga("push", project, "--url", platform.address(), "--expect", theirs)
                .with("VIRGA_TOKEN", platform.token())
                .run()
                .failed(1, mine, "by second");
        Command.virga("push", project, "--url", platform.address(), "--expect", mine.substring(0, 8))
                .with("VIRGA_TOKEN", platform.token())
                .run()
                .succeeded();
    }

    @Test
    void theContractDescribesTheHeaders() {
        JsonPath contract = platform.anonymous().get("/q/openapi.json").jsonPath();
        for (String route : List.of("", "/published", "/secrets", "/functions/{function}/links")) {
            String path = "paths.'/api/v1/projects/{project}" + route + "'.";
            String change = route.endsWith("links") ? "post" : "put";
            assertThat(contract.getMap(path + "get.responses.'200'.headers")).containsKey("ETag");
            assertThat(contract.getList(path + change + ".parameters.name")).contains("If-Match", "If-None-Match");
            assertThat(contract.getMap(path + change + ".responses")).containsKey("412");
        }
    }

    private static void oneWins(IntFunction<Response> request) {
        try (ExecutorService editors = Executors.newCachedThreadPool()) {
            List<CompletableFuture<Response>> replies = IntStream.range(0, 4)
                    .mapToObj(n -> CompletableFuture.supplyAsync(() -> request.apply(n), editors))
                    .toList();
            assertThat(replies.stream()
                            .map(reply -> reply.join().statusCode())
                            .map(status -> status == 204 ? 200 : status))
                    .containsExactlyInAnyOrder(200, 412, 412, 412);
        }
    }

    private static void refused(Response reply) {
        problem(reply, 412, "precondition-failed");
    }

    private static byte[] revision(String note) throws IOException {
        String settings = "{ sources: { db: { url: '${SHOP_URL}' } }, mappings: [shop.dl] }";
        return FunctionProject.zip("virga.yaml", settings, "shop.dl", Shop.PREFIX + Shop.ITEMS, "note.txt", note);
    }

    private String tag(String path) {
        return platform.projects().get(path).then().statusCode(200).extract().header("ETag");
    }

    private RequestSpecification json(String header, String value) {
        return platform.projects().header(header, value).contentType("application/json");
    }

    private RequestSpecification zip(String header, String value) {
        return platform.projects().header(header, value).contentType("application/zip");
    }
}
