package dev.virga.system;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.notNullValue;

import dev.virga.system.Command.Outcome;
import dev.virga.system.Command.Running;
import io.restassured.response.Response;
import io.restassured.response.ValidatableResponse;
import io.restassured.specification.RequestSpecification;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import org.apache.commons.io.FileUtils;

/** A {@code virga up} that has said that it is ready, or one service that a test has started. */
record RunningPlatform(Running command, Path data, URI address, String token) implements AutoCloseable {
    static final String READY = "(?s)ready at (http://\\S+).*\ncurl .*\n";
    static final String LISTED_ORIGIN = "https://app.test";
    static final String SHARED_TOKEN = "token-of-the-shared-platform";

    private static RunningPlatform shared;

    /** One platform for all tests that leave it running. Each of them keeps to projects of its own. */
    static synchronized RunningPlatform shared() {
        if (shared == null) {
            try {
                Path data = Files.createTempDirectory("virga-test-");
                Running command = Command.virga("up", "--port", 0, "--data", data)
                        .with("VIRGA_ADMIN_TOKEN", SHARED_TOKEN)
                        .with("VIRGA_CORS_ORIGINS", LISTED_ORIGIN)
                        .with(Shop.ENVIRONMENT)
                        .with("VIRGA_ALLOWED_HOSTS", "127.0.0.1")
                        .with(
                                "VIRGA_DATA_FOLDERS",
                                Files.createDirectory(dataFolder(data)).toString())
                        .with(RunningKeycloak.SETTINGS)
                        .start();
                Runtime.getRuntime().addShutdownHook(new Thread(() -> discard(command, data)));
                shared = new RunningPlatform(command, data, URI.create(command.awaitOutput(READY)), SHARED_TOKEN);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return shared;
    }

    /** Where projects of the shared platform may read files. */
    static Path dataFolder(Path data) {
        return data.resolveSibling(data.getFileName() + "-files");
    }

    /** Starts a platform that makes its own token. */
    static RunningPlatform start(Command up, Path data) throws IOException {
        Running command = up.start();
        try {
            URI address = URI.create(command.awaitOutput(READY));
            String token = Files.readString(data.resolve("secrets/admin-token")).strip();
            return new RunningPlatform(command, data, address, token);
        } catch (IOException | AssertionError | RuntimeException failure) {
            command.close();
            throw failure;
        }
    }

    RequestSpecification anonymous() {
        return given().baseUri(address.toString());
    }

    /** A request with the admin token, to a path under {@code /api/v1/projects}. */
    RequestSpecification projects() {
        return anonymous().basePath("/api/v1/projects").header("Authorization", "Bearer " + token);
    }

    Response query(String project, String sparql, String mediaType) {
        return projects().accept(mediaType).queryParam("query", sparql).get("/{project}/sparql", project);
    }

    /** The rows of an answer in CSV, without its header. */
    List<String> rows(String project, String sparql) {
        Response reply = query(project, sparql, "text/csv");
        reply.then().log().ifValidationFails().statusCode(200);
        return reply.asString().lines().skip(1).toList();
    }

    /** Holds that a reply is an RFC 9457 problem that gives nothing away. */
    static ValidatableResponse problem(Response reply, int status, String code) {
        assertThat(reply.asString()).doesNotContain(Shop.PASSWORD, "Exception");
        return reply.then()
                .log()
                .ifValidationFails()
                .statusCode(status)
                .contentType("application/problem+json")
                .body("status", equalTo(status), "code", equalTo(code), "title", notNullValue());
    }

    /** Sends a revision, after the secret that opens the shop. */
    Response put(String project, byte[] zip) {
        projects()
                .contentType("application/json")
                .body(Shop.ENVIRONMENT)
                .put("/{project}/secrets", project)
                .then()
                .statusCode(204);
        return projects().contentType("application/zip").body(zip).put("/{project}", project);
    }

    /** Publishes a new project of rules over the shop. */
    void publish(String project, String... rules) throws IOException {
        String settings = "{ sources: { db: { url: '${SHOP_URL}' } }, mappings: [shop.dl] }";
        byte[] zip = FunctionProject.zip("virga.yaml", settings, "shop.dl", Shop.PREFIX + String.join("\n", rules));
        put(project, zip).then().log().ifValidationFails().statusCode(201);
    }

    Command push(Path project) {
        return Command.virga("push", project, "--url", address).with("VIRGA_TOKEN", token);
    }

    String signInLink() throws IOException {
        return command.awaitOutput("(http://\\S+/#/sign-in\\S+)");
    }

    /** This platform, as called by whoever has opened the printed link. */
    RunningPlatform signedInByLink() throws IOException {
        return new RunningPlatform(command, data, address, signInLink().replaceFirst(".*token=", ""));
    }

    Outcome runPrintedCurlLine() throws IOException {
        return Command.of("sh", "-c", command.awaitOutput("(?m)^(curl .*)$")).run();
    }

    /** The child whose command line has this in it. */
    ProcessHandle process(String word) {
        return command.process()
                .children()
                .filter(child -> child.info().commandLine().orElse("").contains(word))
                .findFirst()
                .orElseThrow();
    }

    /** One of its services, reached directly. */
    RunningPlatform behindTheGateway(String service) throws IOException {
        String variables = Files.readString(Path.of("/proc/" + process(service).pid(), "environ"));
        String port = variables.replaceFirst("(?s).*QUARKUS_HTTP_PORT=(\\d+).*", "$1");
        return new RunningPlatform(command, data, URI.create("http://127.0.0.1:" + port), token);
    }

    String secret(String name) throws IOException {
        return Files.readString(data.resolve("secrets").resolve(name)).strip();
    }

    /** A connection to the embedded PostgreSQL. */
    Connection connect(String database, String user, String password) throws IOException, SQLException {
        return DriverManager.getConnection(
                "jdbc:postgresql://127.0.0.1:" + postgresPort() + "/" + database, user, password);
    }

    int postgresPort() throws IOException {
        return Integer.parseInt(
                Files.readAllLines(data.resolve("postgres/data/postmaster.pid")).get(3));
    }

    @Override
    public void close() throws IOException {
        command.close();
    }

    private static void discard(Running command, Path data) {
        try {
            command.close();
            FileUtils.deleteDirectory(data.toFile());
            FileUtils.deleteDirectory(dataFolder(data).toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
