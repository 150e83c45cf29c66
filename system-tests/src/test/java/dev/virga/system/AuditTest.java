package dev.virga.system;

import static dev.virga.system.RunningPlatform.problem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.nullValue;

import io.restassured.path.json.JsonPath;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class AuditTest {
    private static final String PROJECT = "/projects/{project}";
    private static final String LINKS = PROJECT + "/functions/{function}/links";
    private static final String LABELS = "{ kind: labels, file: l.csv }";

    /** These take POST but change nothing. Roles need Keycloak, whose test looks for their records. */
    private static final String ELSEWHERE = ".*/(sparql|explain|forward|inverse|check|draft/.*)|.* /users/.*";

    private final RunningPlatform platform = RunningPlatform.shared();
    private final Map<String, String> values =
            new HashMap<>(Map.of("project", "audited", "function", "f", "name", "SPARE"));
    private final Set<String> tried = new HashSet<>();
    private long newest;

    @Test
    void everyRouteThatChangesSomethingLeavesItsRecord() throws IOException, SQLException {
        change("PUT", PROJECT + "/secrets", Shop.ENVIRONMENT, "project.created", "secret.set");
        change("PUT", PROJECT + "/secrets/{name}", "a spare value", "secret.set");
        change("DELETE", PROJECT + "/secrets/{name}", "", "secret.deleted");
        change("PUT", PROJECT, revision("a"), "revision.stored", "revision.published");
        String b = change("POST", PROJECT + "/revisions", revision("b"), "revision.stored")
                .path("id");
        change(
                "PUT",
                PROJECT + "/published",
                Map.of("revision", b, "secrets", Shop.ENVIRONMENT),
                "secret.set",
                "revision.published");
        api().get("/projects/audited/published").then().body("publishedBy.id", equalTo("admin"));
        api().get("/projects/audited/revisions").then().body("author.id", contains("admin", "admin"));

        change("PUT", LINKS, Map.of("value", "rope", "state", "accepted"), "link.accepted");
        change("POST", LINKS, Map.of("value", "rope", "iri", "urn:cord"), "link.corrected");
        change("PATCH", LINKS, Map.of("value", "rope", "state", "rejected"), "link.rejected");
        change("DELETE", LINKS, "", "links.forgotten");
        api().get("/audit?project=audited&action=link.corrected&target=rope")
                .then()
                .body("records.details", contains(Map.of("function", "f", "oldIri", "urn:rope", "newIri", "urn:cord")));

        values.put(
                "id",
                change("POST", PROJECT + "/schedules", Map.of("cron", "0 3 1 1 *"), "schedule.created")
                        .path("id"));
        change("DELETE", PROJECT + "/schedules/{id}", "", "schedule.deleted");
        try (Connection holder = Shop.DATABASE.connect();
                Statement sql = holder.createStatement()) {
            // The job cannot end before it is cancelled.
            holder.setAutoCommit(false);
            sql.execute("LOCK TABLE item");
            values.put(
                    "id",
                    change("POST", PROJECT + "/jobs", Map.of(), "job.started").path("id"));
            change("POST", PROJECT + "/jobs/{id}/cancel", "", "job.cancelled");
            change("POST", PROJECT + "/jobs/{id}/cancel", "");
        }
        change("DELETE", PROJECT + "/jobs/{id}", "", "job.deleted");

        change("PUT", PROJECT + "/access", Map.of("anonymous", true), "anonymous.allowed");
        Response token = change("POST", "/tokens", adminOf("audited"), "token.created");
        values.put("id", token.path("token.id"));
        change("DELETE", "/tokens/{id}", "", "token.revoked");
        change("DELETE", PROJECT, "", "project.deleted");

        // The contract lists these two as POST alone.
        tried.removeAll(List.of("PUT " + LINKS, "PATCH " + LINKS));
        assertThat(tried).containsExactlyInAnyOrderElementsOf(changingRoutes());
        assertThat(api().get("/audit?project=audited").asString())
                .doesNotContain(Shop.PASSWORD, "a spare value", token.<String>path("secret"));
    }

    @Test
    void aProjectsAdminSeesNeitherAnotherProjectNorAnEarlierOneOfItsName() {
        setSecret("reborn", "OLD");
        api().delete("/projects/reborn").then().statusCode(204);
        setSecret("reborn", "NEW");
        setSecret("neighbour", "THEIRS");
        Response made =
                api().contentType("application/json").body(adminOf("reborn")).post("/tokens");
        RunningPlatform own =
                new RunningPlatform(platform.command(), platform.data(), platform.address(), made.path("secret"));
        own.projects()
                .contentType("text/plain")
                .body("mine")
                .put("/reborn/secrets/MINE")
                .then()
                .statusCode(204);

        own.projects()
                .basePath("/api/v1")
                .get("/audit?action=secret.set")
                .then()
                .body(
                        "records.target",
                        contains("MINE", "NEW"),
                        "records.actor.name",
                        contains("auditor", "admin token"));
        problem(own.projects().basePath("/api/v1").get("/audit?project=neighbour"), 403, "forbidden");
        api().get("/audit?project=reborn&action=secret.set&actor=admin")
                .then()
                .body("records.target", contains("NEW", "OLD"));
    }

    @Test
    void newRecordsDoNotShiftThePages() {
        List.of("A", "B", "C").forEach(name -> setSecret("paged", name));
        String log = "/audit?project=paged&action=secret.set&limit=2";
        JsonPath first = api().get(log).jsonPath();
        setSecret("paged", "D");

        assertThat(first.getList("records.target")).containsExactly("C", "B");
        api().get(log + "&before=" + first.getLong("next"))
                .then()
                .body("records.target", contains("A"), "next", nullValue());
        api().queryParam("since", first.getString("records[1].at"))
                .queryParam("until", first.getString("records[0].at"))
                .get(log)
                .then()
                .body("records.target", contains("B"));
        for (String wrong : List.of("action=nothing", "since=yesterday", "before=x", "limit=0")) {
            problem(api().get("/audit?" + wrong), 400, "bad-request");
        }
        problem(api().delete("/audit"), 405, "method-not-allowed");
    }

    @Test
    void aChangeThatCannotBeRecordedIsNotMade() throws IOException, SQLException {
        FunctionProject project =
                new FunctionProject("unrecorded").publish(LABELS, "l.csv", "label,iri\nrope,urn:rope\n");
        Jobs jobs = new Jobs(platform, "unrecorded");
        try (Connection catalogue = platform.connect("virga", "virga", platform.secret("catalogue-password"));
                Statement sql = catalogue.createStatement()) {
            sql.execute("ALTER TABLE mapping.audit ADD CONSTRAINT broken CHECK (project <> 'unrecorded') NOT VALID");
            try {
                assertThat(List.of(
                                api().delete("/projects/unrecorded"),
                                project.post("/links", Map.of("value", "rope", "iri", "urn:cord")),
                                jobs.request().post("/jobs")))
                        .allSatisfy(reply -> assertThat(reply.statusCode()).isGreaterThanOrEqualTo(500));
            } finally {
                sql.execute("ALTER TABLE mapping.audit DROP CONSTRAINT broken");
            }
        }
        assertThat(project.iris()).containsExactly("urn:rope");
        jobs.request().get("/jobs").then().body("", empty());
    }

    /** Holds that a request succeeds, and adds just these records. */
    private Response change(String method, String route, Object body, String... actions) {
        tried.add(method + " " + route);
        String path = route;
        for (Map.Entry<String, String> value : values.entrySet()) {
            path = path.replace("{" + value.getKey() + "}", value.getValue());
        }
        RequestSpecification request = switch (body) {
            case byte[] zip -> api().contentType("application/zip").body(zip);
            case String text -> api().contentType("text/plain").body(text);
            default -> api().contentType("application/json").body(body);
        };
        Response reply = request.request(method, path);
        assertThat(reply.statusCode()).as(reply.asString()).isBetween(200, 204);
        JsonPath log = api().get("/audit?project=audited&actor=admin").jsonPath();
        assertThat(log.getList("records.findAll { it.id > " + newest + " }.action")
                        .reversed())
                .as(route)
                .containsExactly((Object[]) actions);
        newest = log.getLong("records[0].id");
        return reply;
    }

    private Set<String> changingRoutes() {
        Map<String, Map<String, ?>> paths =
                platform.anonymous().get("/q/openapi.json").path("paths");
        return paths.entrySet().stream()
                .flatMap(path -> path.getValue().keySet().stream()
                        .filter(Set.of("put", "post", "patch", "delete")::contains)
                        .map(method -> method.toUpperCase(Locale.ROOT) + " "
                                + path.getKey().replace("/api/v1", "")))
                .filter(route -> !route.matches(ELSEWHERE))
                .collect(Collectors.toSet());
    }

    private static Map<String, ?> adminOf(String project) {
        return Map.of("name", "auditor", "grants", List.of(Map.of("role", "admin", "project", project)));
    }

    private static byte[] revision(String note) throws IOException {
        return FunctionProject.zip(
                "virga.yaml",
                FunctionProject.projectFile(LABELS),
                "l.csv",
                "label,iri\nrope,urn:rope\n",
                "shop.dl",
                Shop.PREFIX + FunctionProject.RULE,
                "note.txt",
                note);
    }

    private void setSecret(String project, String name) {
        api().contentType("text/plain")
                .body("value")
                .put("/projects/{p}/secrets/{name}", project, name)
                .then()
                .statusCode(204);
    }

    private RequestSpecification api() {
        return platform.projects().basePath("/api/v1");
    }
}
