package dev.virga.system;

import static dev.virga.system.RunningPlatform.problem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Linkers on the platform, and their ledgers. */
class LinksTest {
    private static final String ROPE = "http://link.test/4";
    private static final String STICK = "http://link.test/1";

    @AutoClose
    private final Reconciler service = new Reconciler();

    LinksTest() throws IOException {}

    @Test
    void aValueIsAskedOnceAcrossQueriesAndRevisions() throws IOException {
        FunctionProject project = linked("asked-once");
        assertThat(project.iris()).containsExactly(ROPE, STICK);

        project.publish(service.definition(), "notes.txt", "another revision");

        assertThat(project.iris()).containsExactly(ROPE, STICK);
        assertThat(service.asked).containsExactlyInAnyOrder("rope", "杖");
        project.function()
                .queryParam("iri", ROPE)
                .get("/inverse")
                .then()
                .body("results[0].alternatives", contains(List.of("rope")));
    }

    @Test
    void onlyARevisionThatPassesWritesToTheLedger() throws IOException {
        FunctionProject project = linked("refused-links");
        String links = project.function().accept("text/csv").get("/links").asString();
        assertThat(links).contains(ROPE, STICK);
        service.asked.clear();
        String twoCanonicalIris =
                "<https://w3id.org/obda/vocabulary#isCanonicalIRIOf>(f(?name), <urn:one>) :- db.item(name: ?name) .";
        String stricter = service.definition().replace(" }", ", threshold: 0.5 }");

        project.platform()
                .put(
                        project.name(),
                        FunctionProject.zip(
                                "virga.yaml", FunctionProject.projectFile(stricter), "shop.dl", twoCanonicalIris))
                .then()
                .statusCode(422)
                .body("detail", containsString("canonical"));

        assertThat(service.asked).containsExactlyInAnyOrder("rope", "杖");
        assertThat(project.function().accept("text/csv").get("/links").asString())
                .isEqualTo(links);
    }

    @Test
    void theNextQueryObeysAPerson() throws IOException {
        FunctionProject project = linked("reviewed");
        assertThat(project.iris()).containsExactly(ROPE, STICK);

        project.post("/links", Map.of("value", "杖", "iri", "urn:stick"))
                .then()
                .body("links.state", contains("corrected"));
        assertThat(project.iris()).containsExactly(ROPE, "urn:stick");
        assertThat(project.platform().rows("reviewed", "SELECT ?item { ?item ?p <urn:stick> }"))
                .containsExactly("http://shop.test/item/2");

        project.post(
                        "/links",
                        List.of(
                                Map.of("value", "杖", "state", "rejected"),
                                Map.of("value", "rope", "state", "accepted")))
                .then()
                .body("links.state", contains("rejected", "accepted"));
        project.function().delete("/links").then().body("forgotten", equalTo(0));
        assertThat(project.iris()).containsExactly(ROPE);

        Map<String, String> blanked = new HashMap<>(Map.of("value", "rope", "state", "accepted"));
        blanked.put("iri", null);
        project.post("/links", blanked).then().body("links.state", contains("rejected"));
        assertThat(project.iris()).isEmpty();
    }

    @Test
    void linksAreListedLeastCertainFirstInPagesAndByState() throws IOException {
        FunctionProject project = linked("listed");
        project.post("/forward", List.of("rope", "axe", "杖")).then().statusCode(200);
        project.post("/links", Map.of("value", "axe", "state", "accepted"))
                .then()
                .statusCode(200);

        project.function()
                .get("/links")
                .then()
                .body("links.value", contains("杖", "axe", "rope"), "links[0].candidates.iri", contains(STICK));
        project.function()
                .get("/links?offset=1&limit=1")
                .then()
                .body("links.value", contains("axe"), "total", equalTo(3));
        project.function().get("/links?state=automatic&order=value").then().body("links.value", contains("rope", "杖"));
        problem(project.function().delete("/links?limit=1"), 400, "bad-request");
        project.function().delete("/links").then().body("forgotten", equalTo(2));
        problem(project.function().get("/links?state=doubtful"), 400, "bad-request");
        problem(project.post("/forward", List.of(List.of("rope", "axe"))), 400, "unsupported");
    }

    @Test
    void anExportImportsElsewhereWhateverItsValuesHold() throws IOException {
        // Random letters do not compress into an index entry.
        String odd = " \"a\",\r\n\\ ' 😀 "
                + new Random(1)
                        .ints(20_000, 'a', 'z')
                        .mapToObj(Character::toString)
                        .collect(Collectors.joining());
        String iri = "urn:odd:" + odd.substring(100);
        FunctionProject from = linked("exported");
        from.iris();
        from.post("/links", Map.of("value", odd, "iri", iri)).then().statusCode(200);
        byte[] csv = from.function().accept("text/csv").get("/links").asByteArray();

        FunctionProject to = linked("imported");
        to.function().contentType("text/csv").body(csv).put("/links").then().statusCode(200);

        assertThat(to.function().accept("text/csv").get("/links").asByteArray()).isEqualTo(csv);
        to.post("/forward", List.of(odd)).then().body("results.iri", contains(iri));
        to.post("/inverse", List.of(iri)).then().body("results[0].alternatives", contains(List.of(odd)));
    }

    @Test
    void aRequestWithOneFaultChangesNothing() throws IOException {
        FunctionProject project = linked("atomic");

        problem(
                project.post(
                        "/links",
                        List.of(Map.of("value", "rope", "iri", "urn:rope"), Map.of("value", "axe", "iri", "no IRI"))),
                422,
                "invalid-data");
        project.function()
                .contentType("text/csv")
                .body("value,iri\nrope,urn:rope\naxe,no IRI\n")
                .post("/links")
                .then()
                .statusCode(422)
                .body("line", equalTo(3));

        assertThat(project.iris()).containsExactly(ROPE, STICK);
    }

    @Test
    void aLinkerThatIsDownIsAProblemAndNeverNoLink() throws IOException {
        FunctionProject project = linked("down");
        project.iris();
        service.stop();
        assertThat(project.iris()).containsExactly(ROPE, STICK);

        project.function().delete("/links").then().statusCode(200);

        problem(project.query(), 503, "function-unavailable").body("detail", containsString("127.0.0.1"));
        project.function().get("/links").then().body("total", equalTo(0));
        assertThat(project.platform().rows("down", Shop.NAMES)).containsExactly("rope", "杖");
    }

    @Test
    void aNewProjectOfADeletedOnesNameInheritsNoLinks() throws IOException, SQLException {
        FunctionProject project = linked("reborn");
        project.post("/links", Map.of("value", "rope", "iri", "urn:of-the-deleted"))
                .then()
                .statusCode(200);
        RunningPlatform platform = project.platform();

        platform.projects().delete("/reborn").then().statusCode(204);

        assertThat(linked("reborn").iris()).containsExactly(ROPE, STICK);
        try (Connection catalogue = platform.connect("virga", "virga", platform.secret("catalogue-password"));
                Statement sql = catalogue.createStatement()) {
            Command.waitUntil(
                    "the old links are gone",
                    () -> !sql.executeQuery("SELECT FROM ledger.link WHERE iri = 'urn:of-the-deleted'")
                            .next());
        }
    }

    private FunctionProject linked(String name) throws IOException {
        return new FunctionProject(name).publish(service.definition());
    }
}
