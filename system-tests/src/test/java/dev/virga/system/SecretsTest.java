package dev.virga.system;

import static dev.virga.system.RunningPlatform.problem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;

import io.restassured.response.Response;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Provokes messages about secrets, and then searches every reply and every log for them. */
class SecretsTest {
    /** Each secret has this in it, so that a part or an encoding of one is found too. */
    private static final String MARK = "xyzzy";

    private static final String LOGIN = MARK + "%2Fpass-" + MARK;
    private static final String SOURCE = "sources: { db: { url: '${SHOP_URL}' } }, mappings: [shop.dl]";

    private final RunningPlatform platform = RunningPlatform.shared();
    private final List<String> seen = new ArrayList<>();

    @AfterEach
    void nothingGaveASecretAway() throws IOException {
        seen.add(
                platform.projects().basePath("/api/v1").get("/audit?limit=1000").asString());
        seen.add(platform.command().err());
        try (Stream<Path> logs = Files.list(platform.data().resolve("logs"))) {
            for (Path log : logs.toList()) {
                seen.add(Files.readString(log));
            }
        }
        assertThat(String.join("\n", seen))
                .doesNotContainIgnoringCase(
                        MARK,
                        Shop.PASSWORD,
                        platform.token(),
                        platform.secret("catalogue-password"),
                        platform.secret("example-password"));
    }

    @Test
    void aFaultyConnectionDoesNotTellItsPassword() throws IOException {
        String bare = Shop.UNAVAILABLE_URL.replaceFirst("\\?.*", "");
        for (String url : List.of(
                Shop.UNAVAILABLE_URL + "&password=" + LOGIN,
                bare + ";password=" + LOGIN,
                bare + "?user=me%26password=" + LOGIN,
                bare.replace("//", "//me:" + LOGIN + "@"),
                bare + "/more?password=" + LOGIN,
                bare + "?password=" + MARK + "%zz",
                "jdbc:unknown://db.test/a?password=" + LOGIN)) {
            assertThat(put(
                                    "leaky-source",
                                    "sources: { db: { url: '${URL}' } }, mappings: [shop.dl]",
                                    Map.of("URL", url),
                                    Shop.ITEMS)
                            .statusCode())
                    .isEqualTo(422);
            assertThat(put(
                                    "leaky-source",
                                    "sources: { db: { url: '" + url + "' } }, mappings: [shop.dl]",
                                    Map.of(),
                                    Shop.ITEMS)
                            .statusCode())
                    .isEqualTo(422);
        }
        problem(
                put(
                        "leaky-source",
                        "sources: { db: { url: 'jdbc:postgresql:a?password=" + LOGIN + " } }",
                        Map.of(),
                        ""),
                422,
                "invalid-project");
    }

    @Test
    void aLinkerThatIsDownDoesNotTellItsLogin() throws IOException {
        try (Reconciler service = new Reconciler()) {
            String url = service.definition().replaceAll(".*'(.*)'.*", "$1").replace("//", "//me:" + LOGIN + "@");
            // The service answers as no Spotlight does.
            String functions = ", functions: { f: { kind: spotlight, url: '" + url + "${PATH}?key=" + LOGIN + "' } }";
            put("leaky-linker", SOURCE + functions, Map.of("PATH", MARK + "-path"), FunctionProject.RULE)
                    .then()
                    .statusCode(201)
                    .body("warnings.toString()", containsString("${PATH}"));
            assertThat(keep(platform.query("leaky-linker", FunctionProject.IRIS, "text/csv"))
                            .statusCode())
                    .isGreaterThanOrEqualTo(500);
            read(
                    "leaky-linker",
                    "functions",
                    "functions/f/check",
                    "functions/f/forward?arg=a",
                    "functions/f/links?format=csv");
            Jobs jobs = new Jobs(platform, "leaky-linker");
            seen.add(jobs.ended(jobs.submit(), "failed").prettify());
        }
    }

    @Test
    void aVariableInTheGraphIsNamedInPlansAndReports() throws IOException, SQLException {
        String functions =
                ", functions: { f: { kind: template, template: 'http://${TENANT}/{a}', prefix: 'http://${TENANT}/' } }";
        String illTyped =
                "ex:size(f(?id), ?name^^<http://www.w3.org/2001/XMLSchema#integer>) :- db.item(id: ?id, name: ?name) .";
        String invalid = "ex:at(f(?id), <{?name}>) :- db.item(id: ?id, name: ?name) .";
        put(
                        "leaky-graph",
                        SOURCE + ", baseIri: 'http://${TENANT}/'" + functions,
                        Map.of("TENANT", MARK + ".test"),
                        illTyped + "\n" + invalid)
                .then()
                .log()
                .ifValidationFails()
                .statusCode(201);

        keep(platform.projects()
                        .formParam("query", "SELECT * { ?s ?p ?o } ORDER BY ?s")
                        .post("/leaky-graph/explain"))
                .then()
                .statusCode(200)
                .body(containsString("${TENANT}"));
        read("leaky-graph", "functions", "functions/f", "secrets", "revisions", "published");
        Jobs jobs = new Jobs(platform, "leaky-graph");
        seen.add(jobs.ended(jobs.submit(), "succeeded").prettify());
        seen.add(jobs.ended(jobs.submit(Map.of("strict", true)), "failed").prettify());
        try (Connection catalogue = platform.connect("virga", "virga", platform.secret("catalogue-password"));
                Statement sql = catalogue.createStatement();
                ResultSet rows = sql.executeQuery("SELECT job::text FROM materializer.job")) {
            while (rows.next()) {
                seen.add(rows.getString(1));
            }
        }
    }

    @Test
    void aCredentialCannotBePutIntoTheGraph() throws IOException {
        for (String name : List.of("SHOP_URL", "DB_PASSWORD", "WORD")) {
            String settings = "sources: { db: { url: '${SHOP_URL}', password: '${WORD}' } }, mappings: [shop.dl],"
                    + " functions: { f: { kind: expression, args: [a], forward: 'IRI(\"urn:${" + name + "}\")' } }";
            problem(
                            put(
                                    "leaky-function",
                                    settings,
                                    Map.of("DB_PASSWORD", MARK, "WORD", MARK),
                                    FunctionProject.RULE),
                            422,
                            "invalid-project")
                    .body("detail", containsString("${" + name + "} is a credential"));
        }
    }

    @Test
    void theCommandLineTellsNoneEither(@TempDir Path folder) throws IOException {
        Path project = Shop.project(folder, "local", FunctionProject.RULE);
        Files.writeString(
                project.resolve("virga.yaml"),
                FunctionProject.projectFile("{ kind: template, template: '${API_KEY}{a}' }"));
        Command explain = Command.virga("explain", project, "-e", "SELECT * { ?s ?p ?o } ORDER BY ?o")
                .with(Shop.ENVIRONMENT);

        String plan =
                explain.with("API_KEY", "urn:" + MARK + ":").run().succeeded().out();
        assertThat(plan).contains("${API_KEY}");
        seen.add(plan);
        seen.add(explain.with("API_KEY", MARK + " {").run().failed(1, "stray").err());
    }

    private Response put(String project, String settings, Map<String, String> secrets, String rules)
            throws IOException {
        platform.projects()
                .contentType("application/json")
                .body(secrets)
                .put("/{p}/secrets", project)
                .then()
                .statusCode(204);
        return keep(platform.put(
                project, FunctionProject.zip("virga.yaml", "{ " + settings + " }", "shop.dl", Shop.PREFIX + rules)));
    }

    private void read(String project, String... routes) {
        Stream.of(routes).forEach(route -> keep(platform.projects().get("/" + project + "/" + route)));
    }

    private Response keep(Response reply) {
        seen.add(reply.headers() + "\n" + reply.asString());
        return reply;
    }
}
