package dev.virga.system;

import static io.restassured.RestAssured.given;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;

import dev.virga.system.Command.Running;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServeTest {
    private static final String READY = "ready at (http://\\S+/sparql)\n";

    @TempDir
    static Path folder;

    private static Running server;
    private static URI endpoint;

    @BeforeAll
    static void serve() throws IOException {
        Path project = Shop.project(folder, "shop", Shop.ITEMS, Shop.NOTES);
        Files.writeString(project.resolve("virga.yaml"), FunctionProject.projectFile(FunctionProject.SCRIPT));
        Files.writeString(project.resolve("f.js"), "function forward(name) { return 'urn:item:' + name }");
        server = Command.virga("serve", "--port", 0)
                .in(project)
                .with(Shop.ENVIRONMENT)
                .with("JAVA_OPTS", "-Xmx256m")
                .start();
        endpoint = URI.create(server.awaitOutput(READY));
    }

    @AfterAll
    static void stop() throws IOException {
        server.close();
    }

    @Test
    void answersNoPageOfAnotherSite() {
        RunningPlatform.problem(
                given().header("Host", "other.test")
                        .queryParam("query", "ASK {}")
                        .get(endpoint),
                403,
                "forbidden");
        assertThat(given().header("Origin", "https://other.test")
                        .queryParam("query", "ASK {}")
                        .get(endpoint)
                        .then()
                        .statusCode(200)
                        .extract()
                        .header("Access-Control-Allow-Origin"))
                .isNull();
    }

    @Test
    void answersAndExplainsWithNoToken() {
        given().queryParam("query", Shop.NAMES)
                .get(endpoint)
                .then()
                .statusCode(200)
                .body("results.bindings.name.value", contains("rope", "杖"));
        given().formParam("query", Shop.NAMES)
                .post(endpoint.resolve("/explain"))
                .then()
                .statusCode(200)
                .body(containsString("SELECT"));
        given().get(endpoint.resolve("/vocabulary")).then().statusCode(200).body(containsString("shop.test/name"));
    }

    @Test
    void runsAScriptWithNoOtherService() {
        given().get(endpoint.resolve("/functions/f/forward?arg=rope"))
                .then()
                .body("results.iri", contains("urn:item:rope"));
    }

    @Test
    void streamsAMillionRowsThatWouldNotFitItsHeap() throws IOException {
        assertThat(server.descendants())
                .map(child -> child.info().commandLine().orElse(""))
                .anyMatch(line -> line.contains("query-service") && line.contains("-Xmx256m"));
        var reply =
                given().accept("text/csv").queryParam("query", Shop.ALL_SALES).get(endpoint);
        try (var lines = new BufferedReader(new InputStreamReader(reply.asInputStream(), UTF_8))) {
            assertThat(lines.lines().count()).isEqualTo(1 + Shop.SALES);
        }
    }

    @Test
    void aBusyPortIsNamed() throws IOException {
        Command.virga("serve", folder.resolve("shop"), "--port", endpoint.getPort())
                .with(Shop.ENVIRONMENT)
                .run()
                .failed(1, "port " + endpoint.getPort(), "--port");
    }

    @Test
    void aFaultyProjectIsRefusedAtTheStart() throws IOException {
        Command.virga("serve", Shop.project(folder, "faulty", Shop.ITEMS.replace("name:", "nmae:")), "--port", 0)
                .with(Shop.ENVIRONMENT)
                .run()
                .failed(1, "shop.dl:2", "nmae");
    }

    @Test
    void servesALooseMappingQuietlyUntilSigterm() throws IOException {
        try (Running loose = Command.virga("serve", "-m", "shop/shop.dl", "--db", Shop.URL, "--port", 0)
                .in(folder)
                .start()) {
            given().queryParam("query", Shop.NAMES)
                    .get(loose.awaitOutput(READY))
                    .then()
                    .body("results.bindings.name.value", contains("rope", "杖"));
            List<ProcessHandle> children = loose.descendants();

            assertThat(loose.terminate().succeeded().err()).isEmpty();
            assertThat(children).isNotEmpty().noneMatch(Command::runs);
        }
    }
}
