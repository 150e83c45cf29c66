package dev.virga.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hamcrest.Matchers.equalTo;

import io.restassured.response.Response;
import java.io.IOException;
import java.net.Socket;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** What becomes of work other than a query when its client leaves, or its project does. */
class LeavingTest {
    private static final String RULE = "ex:shelf(f(?shelf), ?label) :- db.gated(shelf: ?shelf, label: ?label) .";

    private final RunningPlatform platform = RunningPlatform.shared();

    @Test
    void theSqlOfACheckAValidationAndAPreviewIsCancelled() throws IOException, SQLException {
        String settings = FunctionProject.projectFile("{ kind: template, template: 'urn:shelf:{shelf}' }");
        byte[] zip = FunctionProject.zip("virga.yaml", settings, "shop.dl", Shop.PREFIX + RULE);
        String revision =
                platform.put("left", zip).then().statusCode(201).extract().path("revision");
        String version = platform.projects().get("/left").header("ETag");

        try (Gate gate = new Gate()) {
            leaveAt(gate, "POST", "/projects/left/functions/f/check", "{}");
            gate.awaitReaders(0);
            leaveAt(gate, "PUT", "/projects/left/published", "{\"revision\": \"" + revision + "\"}");
            gate.awaitReaders(0);
            leaveAt(gate, "POST", "/projects/left/draft/preview", "{\"draft\": {\"revision\": \"" + revision + "\"}}");
            gate.awaitReaders(0);
        }

        platform.projects().get("/left").then().header("ETag", equalTo(version));
    }

    @Test
    void aProjectThatIsDeletedDuringAValidationStaysDeleted() throws Exception {
        String settings = FunctionProject.projectFile("{ kind: template, template: 'urn:shelf:{shelf}' }")
                .replace("${SHOP_URL}", Shop.DATABASE.url());
        byte[] zip = FunctionProject.zip("virga.yaml", settings, "shop.dl", Shop.PREFIX + RULE);
        Supplier<Response> put = () ->
                platform.projects().contentType("application/zip").body(zip).put("/gone");
        put.get().then().statusCode(201);
        Future<Response> late;

        try (Gate gate = new Gate()) {
            late = CompletableFuture.supplyAsync(put);
            gate.awaitReaders(1);
            platform.projects().delete("/gone").then().statusCode(204);
        }

        RunningPlatform.problem(late.get(), 404, "project-not-found");
        platform.projects().get("/gone").then().statusCode(404);
    }

    @Test
    void aRoleIsStillGrantedAndRecorded() throws IOException, SQLException {
        String user = RunningKeycloak.shared().addUser("granted-in-passing");
        try (Connection catalogue = platform.connect("virga", "virga", platform.secret("catalogue-password"));
                Statement sql = catalogue.createStatement()) {
            // A grant locks the row of a deleted project of its name.
            sql.execute("INSERT INTO mapping.deleted_project VALUES ('passing', '2000-01-01')");
            try (Gate gate = new Gate(
                    catalogue, "BEGIN; SELECT FROM mapping.deleted_project WHERE name = 'passing' FOR UPDATE")) {
                leaveAt(gate, "PUT", "/users/" + user + "/roles/reader?project=passing", "");
                // The news of the leaving goes the same way, ahead of this.
                platform.projects().get().then().statusCode(200);
            }
        }

        Command.waitUntil(
                "the grant is recorded",
                () -> platform.projects()
                        .basePath("/api/v1")
                        .get("/audit?project=passing&action=role.granted")
                        .asString()
                        .contains(user));
    }

    private void leaveAt(Gate gate, String method, String path, String json) throws IOException {
        String request = String.join(
                "\r\n",
                method + " /api/v1" + path + " HTTP/1.1",
                "Host: virga",
                "Authorization: Bearer " + platform.token(),
                "Content-Type: application/json",
                "Content-Length: " + json.length(),
                "",
                json);
        try (Socket client =
                new Socket(platform.address().getHost(), platform.address().getPort())) {
            client.getOutputStream().write(request.getBytes(UTF_8));
            gate.awaitReaders(1);
        }
    }
}
