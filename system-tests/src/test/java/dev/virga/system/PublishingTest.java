package dev.virga.system;

import static dev.virga.system.RunningPlatform.problem;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;

import dev.virga.system.Command.Outcome;
import dev.virga.testkit.TestDatabase;
import io.restassured.response.Response;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Projects, revisions and secrets, by {@code virga push} and through the gateway. */
class PublishingTest {
    private static final String ONLY_ROPE = Shop.ITEMS.replace(" .", ", ?id = 1 .");
    private static final String MISSPELT = Shop.ITEMS.replace("name:", "nmae:");

    private static final RunningPlatform platform = RunningPlatform.shared();

    @TempDir
    Path folder;

    @Test
    void pushSendsOnlyTheNamedFilesAndVariables() throws IOException {
        Path project = Shop.project(folder, "pushed", Shop.ITEMS);
        Files.writeString(project.resolve(".env"), "SHOP_URL=" + Shop.URL);

        Outcome outcome = platform.push(project).with(Shop.ENVIRONMENT).run().succeeded();

        assertThat(outcome.out()).contains(published("pushed"), "/api/v1/projects/pushed/sparql");
        assertThat(platform.rows("pushed", Shop.NAMES)).containsExactly("rope", "杖");
        assertThat(entriesOf(platform.projects().get("/pushed/revisions/" + published("pushed"))))
                .containsExactlyInAnyOrder("virga.yaml", "shop.dl");
        platform.projects().get("/pushed/secrets").then().body("$", contains("SHOP_URL"));
    }

    @Test
    void aLargeRevisionAndALongSecretArriveIntact() throws IOException {
        String noise = new Random(1)
                .longs(120_000)
                .mapToObj(number -> "# " + Long.toHexString(number))
                .collect(joining("\n"));
        String longUrl = Shop.DATABASE.url().replace("?", "?connectTimeout=" + "0".repeat(20_000) + "9&");

        platform.push(Shop.project(folder, "large", noise, Shop.ITEMS))
                .with("SHOP_URL", longUrl)
                .run()
                .succeeded();

        assertThat(platform.projects()
                        .get("/large/revisions/" + published("large"))
                        .asByteArray())
                .hasSizeGreaterThan(1_000_000);
        assertThat(platform.rows("large", Shop.NAMES)).containsExactly("rope", "杖");
    }

    @Test
    void aFailedPushChangesNeitherTheRevisionNorItsSecrets() throws IOException {
        String good = publish("steady", Shop.ITEMS);

        platform.push(Shop.project(folder, "steady", MISSPELT)).run().failed(1, "shop.dl:2", "nmae");
        Outcome unavailable = platform.push(Shop.project(folder, "steady", ONLY_ROPE))
                .with("SHOP_URL", Shop.UNAVAILABLE_URL)
                .run();

        assertThat(unavailable.failed(1, "absent").err()).doesNotContain(Shop.PASSWORD);
        assertThat(published("steady")).isEqualTo(good);
        assertThat(platform.rows("steady", Shop.NAMES)).containsExactly("rope", "杖");
    }

    @Test
    void pushSaysWhatItLacks() throws IOException {
        Path project = Shop.project(folder, "lacking", Shop.ITEMS);
        platform.push(project).with("VIRGA_TOKEN", "").run().failed(1, "VIRGA_TOKEN is not set");
        platform.push(project)
                .with("VIRGA_TOKEN", "wrong")
                .run()
                .failed(1, "refused the token (the token is not valid");
        platform.push(project).run().failed(1, "SHOP_URL");

        Path projectFile = project.resolve("virga.yaml");
        Files.move(project.resolve("shop.dl"), folder.resolve("shop.dl"));
        Files.writeString(projectFile, Files.readString(projectFile).replace("shop.dl", "../shop.dl"));
        platform.push(project).run().failed(1, "../shop.dl lies outside the project's folder");

        problem(platform.projects().get("/lacking"), 404, "project-not-found");
    }

    @Test
    void pushOfAFolderWhoseNameNoProjectCanHaveSaysToSetOne() throws IOException {
        Path project = Shop.project(folder, "my shop", Shop.ITEMS);
        Path projectFile = project.resolve("virga.yaml");
        Files.writeString(projectFile, Files.readString(projectFile).replace("name: my shop\n", ""));

        platform.push(project).with(Shop.ENVIRONMENT).run().failed(1, "Set 'name' in virga.yaml");
    }

    @Test
    void pushNamesAPlatformThatItCannotReach() throws IOException {
        try (Socket notListening = new Socket()) {
            notListening.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            String url = "http://127.0.0.1:" + notListening.getLocalPort();
            Command.virga("push", Shop.project(folder, "unsent", Shop.ITEMS), "--url", url)
                    .with("VIRGA_TOKEN", "any")
                    .run()
                    .failed(1, url);
        }
    }

    @Test
    void theNextQuerySeesANewRevisionAndARollBack() throws IOException {
        String first = publish("history", Shop.ITEMS);
        assertThat(platform.rows("history", Shop.NAMES)).containsExactly("rope", "杖");
        String second = publish("history", ONLY_ROPE);
        assertThat(platform.rows("history", Shop.NAMES)).containsExactly("rope");

        putJson("/history/published", Map.of("revision", first)).then().statusCode(200);

        assertThat(platform.rows("history", Shop.NAMES)).containsExactly("rope", "杖");
        platform.projects()
                .get("/history/revisions")
                .then()
                .body("id", contains(second, first), "published", contains(false, true));
        assertThat(publish("history", ONLY_ROPE))
                .as("a revision is named by its content")
                .isEqualTo(second);
    }

    @Test
    void anInvalidUploadIsAProblemAndThePublishedRevisionGoesOnServing() throws IOException {
        publish("validated", Shop.ITEMS);

        problem(upload("validated", MISSPELT), 422, "unknown-column")
                .body("file", equalTo("shop.dl"), "line", equalTo(2), "detail", containsString("nmae"));
        problem(upload("validated", "this is no rule"), 422, "invalid-mapping");
        problem(putZip("validated", "this is no zip".getBytes(UTF_8)), 422, "invalid-archive");

        assertThat(platform.rows("validated", Shop.NAMES)).containsExactly("rope", "杖");
    }

    @Test
    void aServerNeverTakesAVariableFromItsOwnEnvironment() throws IOException {
        problem(upload("secretless", Shop.ITEMS), 422, "invalid-project").body("detail", containsString("SHOP_URL"));
    }

    @Test
    void secretsAreWriteOnlyAndStoredEncrypted() throws IOException, SQLException {
        String revision = publish("discreet", Shop.ITEMS);

        for (String path : List.of("", "/secrets", "/secrets/SHOP_URL", "/published", "/revisions/" + revision)) {
            assertThat(platform.projects().get("/discreet" + path).asString()).doesNotContain(Shop.PASSWORD);
        }
        try (Connection catalogue = platform.connect("virga", "postgres", platform.secret("postgres-password"));
                Statement sql = catalogue.createStatement();
                ResultSet dump = sql.executeQuery("SELECT string_agg(secret::text, ' ') FROM mapping.secret")) {
            dump.next();
            assertThat(dump.getString(1))
                    .contains("SHOP_URL")
                    .doesNotContain(Shop.PASSWORD, HexFormat.of().formatHex(Shop.PASSWORD.getBytes(UTF_8)));
        }
    }

    @Test
    void aChangedSecretTakesEffectAndADatabaseThatIsGoneIsAProblem() throws IOException {
        publish("moving", Shop.ITEMS);
        try (TestDatabase other = TestDatabase.create()
                .execute("CREATE TABLE item (id integer, name text); INSERT INTO item VALUES (7, 'tent')")) {
            setUrl("moving", other.url() + "&password=" + Shop.PASSWORD);
            assertThat(platform.rows("moving", Shop.NAMES)).containsExactly("tent");
        }
        // The pool may first hand out a connection that it has not yet found dead.
        assertThat(platform.query("moving", Shop.NAMES, "*/*").statusCode()).isIn(502, 503);
        problem(platform.query("moving", Shop.NAMES, "*/*"), 503, "source-unavailable");

        setUrl("moving", Shop.URL);
        assertThat(platform.rows("moving", Shop.NAMES)).containsExactly("rope", "杖");
    }

    @Test
    void aDeletedProjectAnswersNoMore() throws IOException {
        publish("deleted", Shop.ITEMS);
        assertThat(platform.rows("deleted", Shop.NAMES)).isNotEmpty();

        platform.projects().delete("/deleted").then().statusCode(204);

        problem(platform.query("deleted", Shop.NAMES, "*/*"), 404, "project-not-found");
    }

    /** Gives the revision. */
    private String publish(String name, String rule) throws IOException {
        setUrl(name, Shop.URL);
        Response reply = upload(name, rule);
        assertThat(reply.statusCode()).as(reply.asString()).isIn(200, 201);
        return reply.path("revision");
    }

    private Response upload(String name, String rule) throws IOException {
        Path project = Shop.project(folder, name, rule);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (String file : List.of("virga.yaml", "shop.dl")) {
                zip.putNextEntry(new ZipEntry(file));
                Files.copy(project.resolve(file), zip);
            }
        }
        return putZip(name, bytes.toByteArray());
    }

    private static Response putZip(String name, byte[] zip) {
        return platform.projects().contentType("application/zip").body(zip).put("/" + name);
    }

    private static void setUrl(String name, String url) {
        putJson("/" + name + "/secrets", Map.of("SHOP_URL", url)).then().statusCode(204);
    }

    private static Response putJson(String path, Map<String, String> body) {
        return platform.projects().contentType("application/json").body(body).put(path);
    }

    private static String published(String name) {
        return platform.projects().get("/" + name + "/published").path("revision");
    }

    private static List<String> entriesOf(Response reply) throws IOException {
        List<String> names = new ArrayList<>();
        try (ZipInputStream zip = new ZipInputStream(reply.asInputStream())) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                names.add(entry.getName());
            }
        }
        return names;
    }
}
