package dev.virga.system;

import static dev.virga.system.RunningPlatform.problem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.notNullValue;

import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** API tokens, and projects that are open to anonymous callers. */
class AccessTest {
    private static final RunningPlatform platform = RunningPlatform.shared();

    @Test
    void aTokenIsShownOnceAndWorksUntilItIsRevoked() {
        Tokens.Made token = Tokens.make(platform, "reader:example");
        ask(as(token), "example").then().statusCode(200);
        as(token)
                .get("/me")
                .then()
                .body("kind", equalTo("token"), "id", equalTo(token.id()), "grants.role", contains("reader"));
        Response list = admin().get("/tokens");
        assertThat(list.asString()).doesNotContain(token.secret());
        list.then()
                .rootPath("find { it.id == '" + token.id() + "' }")
                .body("makerId", equalTo("admin"), "lastUsedAt", notNullValue());

        admin().delete("/tokens/{id}", token.id()).then().statusCode(204);

        problem(ask(as(token), "example"), 401, "unauthorized");
        problem(admin().delete("/tokens/{id}", token.id()), 404, "token-not-found");
    }

    @Test
    void aTokenExpires() {
        // On a busy machine the expiry may have passed before the request arrives.
        Tokens.Made token = Tokens.made(await().atMost(Duration.ofMinutes(1))
                .until(
                        () -> request(admin(), "reader", Instant.now().plusSeconds(3)),
                        reply -> reply.statusCode() != 400));

        await().atMost(Duration.ofMinutes(1)).until(() -> as(token).get("/me").statusCode() == 401);
    }

    @Test
    void anAdminOfOneProjectKeepsToIt() {
        create("access-own");
        Instant end = Instant.now().plusSeconds(3600);
        Tokens.Made maker = Tokens.made(request(admin(), "admin:access-own", end));
        Tokens.Made wider = Tokens.make(platform, "reader:access-own", "reader:example");

        Tokens.Made made = Tokens.made(request(as(maker), "editor:access-own", end));

        problem(request(as(maker), "reader", end), 403, "forbidden");
        problem(request(as(maker), "reader:example", end), 403, "forbidden");
        problem(request(as(maker), "reader:access-missing", end), 403, "forbidden");
        problem(request(as(maker), "reader:access-own", end.plusSeconds(1)), 403, "forbidden");
        problem(as(maker).delete("/tokens/{id}", wider.id()), 404, "token-not-found");
        as(maker).get("/tokens").then().body("id", contains(made.id(), maker.id()));
        as(made).get("/projects").then().body("findAll { !it.anonymous }.name", contains("access-own"));
    }

    @Test
    void aNewProjectInheritsNothingFromADeletedOne() {
        create("access-gone");
        open("access-gone", true);
        Tokens.Made token = Tokens.make(platform, "admin:access-gone");

        as(token).delete("/projects/access-gone").then().statusCode(204);
        problem(request(admin(), "reader:access-gone", Instant.now().plusSeconds(60)), 404, "project-not-found");
        create("access-gone");

        problem(as(token).get("/projects/access-gone"), 403, "forbidden");
        as(token).get("/me").then().body("grants", empty());
    }

    @Test
    void anOpenProjectMayBeSeenAndQueriedAndNoMore() throws IOException {
        platform.publish("access-open", Shop.ITEMS);
        Tokens.Made stranger = Tokens.make(platform, "reader:example");
        problem(ask(anonymous(), "access-open"), 401, "unauthorized");
        problem(ask(anonymous(), "access-missing"), 401, "unauthorized");

        open("access-open", true);

        ask(anonymous(), "access-open").then().statusCode(200);
        ask(as(stranger), "access-open").then().statusCode(200);
        anonymous()
                .formParam("query", "ASK {}")
                .post("/projects/access-open/sparql")
                .then()
                .statusCode(200);
        anonymous().get("/projects/access-open").then().body("anonymous", equalTo(true));
        as(stranger).get("/projects").then().body("name", hasItem("access-open"));
        problem(ask(Tokens.api(platform, "wrong"), "access-open"), 401, "unauthorized");
        for (String route :
                new String[] {"explain", "functions", "jobs", "secrets", "revisions", "access", "unknown"}) {
            problem(anonymous().get("/projects/access-open/" + route), 401, "unauthorized");
        }

        open("access-open", false);

        problem(ask(anonymous(), "access-open"), 401, "unauthorized");
        as(stranger).get("/projects").then().body("name", not(hasItem("access-open")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{}",
                "{'name': 'n', 'grants': []}",
                "{'name': 'n', 'grants': [null]}",
                "{'name': 'n', 'grants': [{}]}",
                "{'name': 'n', 'grants': [{'role': 'owner'}]}",
                "{'name': 'n', 'grants': [{'role': 'reader', 'projet': 'example'}]}",
                "{'name': '\\u0000', 'grants': [{'role': 'reader'}]}",
                "{'name': 'n', 'grants': [{'role': 'reader'}], 'expiresAt': '2001-01-01T00:00:00Z'}"
            })
    void aMalformedTokenIsNotMade(String body) {
        problem(admin().body(body.replace('\'', '"')).post("/tokens"), 400, "bad-request");
    }

    private static void create(String project) {
        admin().body(Map.of("NAME", "value"))
                .put("/projects/{project}/secrets", project)
                .then()
                .statusCode(204);
    }

    private static void open(String project, boolean anonymous) {
        admin().body(Map.of("anonymous", anonymous))
                .put("/projects/{project}/access", project)
                .then()
                .statusCode(200)
                .body("anonymous", equalTo(anonymous));
    }

    private static Response request(RequestSpecification maker, String grant, Instant end) {
        return maker.body(Map.of(
                        "name",
                        "a test",
                        "grants",
                        Tokens.grants(grant),
                        "expiresAt",
                        end.truncatedTo(ChronoUnit.SECONDS).toString()))
                .post("/tokens");
    }

    private static Response ask(RequestSpecification caller, String project) {
        return caller.queryParam("query", "ASK {}").get("/projects/{project}/sparql", project);
    }

    private static RequestSpecification as(Tokens.Made token) {
        return Tokens.api(platform, token.secret());
    }

    private static RequestSpecification admin() {
        return Tokens.api(platform, platform.token());
    }

    private static RequestSpecification anonymous() {
        return platform.anonymous().basePath("/api/v1");
    }
}
