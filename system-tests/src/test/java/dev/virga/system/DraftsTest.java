package dev.virga.system;

import static dev.virga.system.FunctionProject.zip;
import static dev.virga.system.RunningPlatform.problem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.startsWith;

import io.restassured.path.json.JsonPath;
import io.restassured.response.Response;
import io.restassured.response.ValidatableResponse;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Trying out a project that is not stored. */
class DraftsTest {
    private static final String PROJECT = "drafted";
    private static final String SOURCES = "sources: { db: { url: '${SHOP_URL}' } }\n";
    private static final String SHOP = SOURCES + "mappings: [shop.dl]\n";
    private static final String TEMPLATE = "{ kind: template, template: 'urn:item:{name}' }";

    private final RunningPlatform platform = RunningPlatform.shared();

    /** Keys and values in turn; a value may be null. */
    private static Map<String, Object> map(Object... entries) {
        Map<String, Object> map = new HashMap<>();
        for (int i = 0; i < entries.length; i += 2) {
            map.put((String) entries[i], entries[i + 1]);
        }
        return map;
    }

    private static Map<String, Object> draft(Object... files) {
        return map("files", map(files), "secrets", Shop.ENVIRONMENT);
    }

    private Response post(String project, String route, Object... fields) {
        return platform.projects()
                .contentType("application/json")
                .body(map(fields))
                .post("/" + project + "/draft/" + route);
    }

    private static ValidatableResponse ok(Response reply) {
        assertThat(reply.statusCode()).as(reply.asString()).isEqualTo(200);
        assertThat(reply.asString()).doesNotContain(Shop.PASSWORD, "virga-revision-");
        return reply.then().log().ifValidationFails();
    }

    private ValidatableResponse preview(Object... files) {
        return ok(post(PROJECT, "preview", "draft", draft(files)));
    }

    private String store(String project, Object... files) throws IOException {
        return platform.projects()
                .contentType("application/zip")
                .body(zip(files))
                .post("/{project}/revisions", project)
                .then()
                .statusCode(201)
                .extract()
                .path("id");
    }

    @Test
    void aPreviewHasAFewQuadsOfEachRuleAndTheVocabulary() {
        Map<String, Object> draft = draft(
                "virga.yaml", SOURCES + "mappings: [./shop.dl, more/sales.dl]",
                "shop.dl", Shop.PREFIX + Shop.ITEMS,
                "more/sales.dl", Shop.PREFIX + Shop.NOTES);

        ok(post(PROJECT, "preview", "draft", draft, "limit", 10))
                .body("problems", empty(), "quads", hasSize(7), "more", equalTo(true))
                .body("vocabulary.properties.iri", contains("http://shop.test/name", "http://shop.test/note"));
        ok(post(PROJECT, "preview", "draft", draft, "file", "shop.dl"))
                .body("quads.object.value", contains("rope", "杖"), "more", equalTo(false))
                .body(
                        "quads[0]",
                        equalTo(map(
                                "subject", map("type", "uri", "value", "http://shop.test/item/1"),
                                "predicate", map("type", "uri", "value", "http://shop.test/name"),
                                "object", map("type", "literal", "value", "rope"))));
    }

    @Test
    void termsAreThoseOfSparqlResults() {
        String mapping = """
                @prefix rr: <http://www.w3.org/ns/r2rml#> .
                <#M> rr:logicalTable [ rr:tableName "item" ] ;
                  rr:subjectMap [ rr:column "id" ; rr:termType rr:BlankNode ; rr:graph <urn:g> ] ;
                  rr:predicateObjectMap [ rr:predicate <urn:p> ;
                    rr:objectMap [ rr:column "id" ], [ rr:column "name" ; rr:language "en" ] ] .
                """;

        preview("virga.yaml", SOURCES + "mappings: [m.ttl]", "m.ttl", mapping)
                .body("quads[0].subject.type", equalTo("bnode"), "quads[0].graph.value", equalTo("urn:g"))
                .body("quads.object", hasItem(map("type", "literal", "value", "rope", "xml:lang", "en")))
                .body("quads.object.datatype", hasItem("http://www.w3.org/2001/XMLSchema#integer"));
    }

    @Test
    void eachMistakeHasItsPlaceAndTheRestIsStillShown() {
        String rules = String.join(
                "\n", Shop.ITEMS.replace("name: ", "nme: "), Shop.ITEMS, Shop.NOTES.replace("db.sale", "db.sold"));

        preview(
                        "virga.yaml",
                        SOURCES + "mappings:\n- ./a/bad.dl\n- absent.dl\n- shop.dl",
                        "a/bad.dl",
                        Shop.PREFIX + "\nex:name(",
                        "shop.dl",
                        Shop.PREFIX + rules)
                .body(
                        "problems.code",
                        contains("invalid-mapping", "invalid-project", "unknown-column", "unknown-table"))
                .body("problems.file", contains("a/bad.dl", "virga.yaml", "shop.dl", "shop.dl"))
                .body("problems.line", contains(3, 4, 2, 4), "quads", hasSize(2));
        preview("virga.yaml", SOURCES + "mapings: []")
                .body("problems.file", contains("virga.yaml"), "problems.line", contains(2), "quads", empty());
        preview("notes.txt", "").body("problems.detail", contains(containsString("no virga.yaml")));
    }

    @Test
    void aDraftLiesOverARevisionAndStoresNothing() throws IOException {
        String empty = store("draft-base", "virga.yaml", "name: draft-base");
        String wrong = store("draft-base", "virga.yaml", SHOP, "shop.dl", "ex:name(");
        platform.projects().contentType("text/plain").body(Shop.URL).put("/draft-base/secrets/SHOP_URL");
        List<String> before = stored("draft-base");
        Map<String, Object> mended = map("shop.dl", Shop.PREFIX + Shop.ITEMS);
        Map<String, Object> elsewhere = map("SHOP_URL", Shop.UNAVAILABLE_URL, "OTHER", "value");

        ok(post("draft-base", "preview", "draft", map("revision", empty)))
                .body("problems", empty(), "quads", empty(), "vocabulary.classes", empty());
        ok(post("draft-base", "preview", "draft", map("revision", wrong, "files", mended)))
                .body("quads", hasSize(2));
        ok(post("draft-base", "preview", "draft", map("revision", wrong, "files", map("shop.dl", null))))
                .body("problems.detail", contains(containsString("no file 'shop.dl'")));
        ok(post("draft-base", "preview", "draft", map("revision", wrong, "files", mended, "secrets", elsewhere)))
                .body("problems.code", contains("source-unavailable"));
        problem(post("draft-base", "preview", "draft", map("revision", "0".repeat(64))), 404, "revision-not-found");

        assertThat(stored("draft-base")).isEqualTo(before);
        preview("virga.yaml", "name: drafted");
        platform.projects().get("/" + PROJECT).then().statusCode(404);
    }

    private List<String> stored(String project) {
        return List.of(
                platform.projects().get("/" + project).header("ETag"),
                platform.projects().get("/" + project + "/revisions").asString(),
                platform.projects().get("/" + project + "/secrets").asString(),
                platform.projects()
                        .basePath("/api/v1")
                        .get("/audit?project=" + project)
                        .asString());
    }

    @Test
    void secretsStayOutOfProblemsAndOfTheGraph() {
        Map<String, Object> files =
                map("virga.yaml", SHOP, "shop.dl", Shop.PREFIX + Shop.ITEMS.replace(".item", ".hush"));
        Map<String, Object> secrets = map("SHOP_URL", Shop.URL, "WORD", "hush", "LOGIN", "shop");

        ok(post(PROJECT, "preview", "draft", map("files", files, "secrets", secrets)))
                .body("problems.detail", contains(containsString("${WORD}")), "problems.file", contains("shop.dl"));
        preview("virga.yaml", SHOP + "baseIri: ${SHOP_URL}", "shop.dl", Shop.PREFIX + Shop.ITEMS)
                .body("problems.detail", contains(containsString("is a credential")), "quads", empty());
        Map<String, Object> leaking =
                draft("virga.yaml", FunctionProject.projectFile("{ kind: template, template: '${SHOP_URL}{name}' }"));
        problem(
                post(PROJECT, "functions/f/forward", "draft", leaking, "arguments", List.of(List.of("a"))),
                422,
                "invalid-project");
    }

    @Test
    void aDraftIsConfinedAsARevisionIs(@TempDir Path folder) throws IOException {
        Path outside = Files.writeString(folder.resolve("private.csv"), "id\nhidden\n");
        Map<String, String> refusals = Map.of(
                "{ file: '" + outside + "' }",
                "outside the project's folder",
                "{ file: ../private.csv }",
                "outside the project's folder",
                "{ url: 'jdbc:duckdb:" + folder.resolve("made.db") + "' }",
                "VIRGA_JDBC_DRIVERS",
                "{ url: '${VIRGA_DB_URL}' }",
                "is not set");

        refusals.forEach((source, words) -> {
            String settings = "sources: { s: " + source + " }";
            preview("virga.yaml", settings).body("problems.detail", contains(containsString(words)));
            problem(
                            post(PROJECT, "sources/s/rows", "draft", draft("virga.yaml", settings), "table", "s"),
                            422,
                            "invalid-project")
                    .body("detail", containsString(words));
        });
        assertThat(folder.resolve("made.db")).doesNotExist();
    }

    @Test
    void pathsAndBodiesAreChecked() {
        for (String path :
                List.of("../up.dl", "..\\up.dl", "/root.dl", "a\0b", "", "a/", "./virga.yaml", "virga.yaml/in")) {
            Map<String, Object> draft = draft("virga.yaml", SOURCES, path, "text");
            problem(post(PROJECT, "sources/db/tables", "draft", draft), 422, "invalid-archive");
        }
        preview("virga.yaml", SOURCES, "../up.dl", null).body("problems.code", contains("invalid-archive"));

        Map<String, Object> draft = draft("virga.yaml", SOURCES);
        problem(post(PROJECT, "preview"), 400, "bad-request");
        problem(platform.projects().contentType("application/json").post("/drafted/draft/preview"), 400, "bad-request");
        problem(post(PROJECT, "preview", "draft", draft, "limit", 0), 400, "bad-request");
        problem(post(PROJECT, "preview", "draft", map("secrets", map("no name", "x"))), 400, "invalid-name");
        problem(post(PROJECT, "preview", "draft", draft("a".repeat(60_000), "")), 400, "bad-request")
                .body("detail", containsString("too long"));
        problem(post(PROJECT, "sources/db/rows", "draft", draft), 400, "bad-request");
        problem(post(PROJECT, "functions/f/forward", "draft", draft), 400, "bad-request");
    }

    @Test
    void aSourceIsBrowsedAndMappedWhateverElseIsWrong() {
        Map<String, Object> draft = draft("virga.yaml", SOURCES + "mappings: [absent.dl]");

        ok(post(PROJECT, "sources/db/tables", "draft", draft))
                .body("product", startsWith("PostgreSQL"))
                .body("tables.find { it.name == 'item' }.primaryKey", contains("id"));
        ok(post(PROJECT, "sources/db/rows", "draft", draft, "table", "item", "limit", 1))
                .body("columns", contains("id", "name"), "rows", contains(List.of("1", "rope")));
        List<Object> tables = List.of(map("name", "item"));
        String text = ok(post(PROJECT, "sources/db/mapping", "draft", draft, "baseIri", "http://b/", "tables", tables))
                .extract()
                .path("text");
        preview("virga.yaml", SHOP, "shop.dl", text).body("problems", empty(), "quads.object.value", hasItem("rope"));

        draft.put("secrets", map("SHOP_URL", Shop.UNAVAILABLE_URL));
        problem(post(PROJECT, "sources/db/tables", "draft", draft), 422, "source-unavailable");
    }

    @Test
    void aFunctionIsCalledThoughAMappingIsBrokenButNotChecked() {
        Map<String, Object> draft = draft("virga.yaml", FunctionProject.projectFile(TEMPLATE), "shop.dl", "ex:is(");
        List<Object> rope = List.of(List.of("rope"));

        ok(post(PROJECT, "functions/f/forward", "draft", draft, "arguments", rope))
                .body("results.iri", contains("urn:item:rope"));
        ok(post(PROJECT, "functions/f/inverse", "draft", draft, "iris", List.of("urn:item:rope")))
                .body("results[0].alternatives", equalTo(rope));
        problem(post(PROJECT, "functions/g/forward", "draft", draft, "arguments", rope), 404, "unknown-function");
        problem(post(PROJECT, "functions/f/check", "draft", draft), 422, "invalid-mapping");
        ok(post(PROJECT, "functions/f/check", "draft", draft("virga.yaml", "functions: { f: " + TEMPLATE + " }")))
                .body("values", equalTo(0));
    }

    @Test
    void aLinkerObeysPeopleAndLeavesTheLedgerAlone() throws IOException {
        try (Reconciler service = new Reconciler()) {
            FunctionProject project = new FunctionProject("draft-links").publish(service.definition());
            project.post("/links", Map.of("value", "杖", "iri", "urn:stick"));
            String links = project.function().accept("text/csv").get("/links").asString();
            String stricter = service.definition().replace(" }", ", threshold: 5 }");
            service.asked.clear();
            Map<String, Object> draft = map(
                    "revision", platform.projects().get("/draft-links").path("published"),
                    "files", map("virga.yaml", FunctionProject.projectFile(stricter)));
            List<Object> values = List.of(List.of("杖"), List.of("rope"), List.of("lantern"));

            ok(post("draft-links", "functions/f/forward", "draft", draft, "arguments", values))
                    .body("results.iri", contains("urn:stick", null, "http://link.test/7"));
            assertThat(service.asked).containsExactlyInAnyOrder("rope", "lantern");
            ok(post("draft-links", "preview", "draft", draft)).body("quads.object.value", hasItem("urn:stick"));
            ok(post("draft-links", "functions/f/check", "draft", draft))
                    .body("linked", equalTo(1), "unlinked", contains(List.of("rope")));

            assertThat(project.function().accept("text/csv").get("/links").asString())
                    .isEqualTo(links);
        }
    }

    @Test
    void theContractSaysWhichFieldsAreThere() {
        Response contract = platform.anonymous().get("/q/openapi.json");
        JsonPath schemas = contract.jsonPath().setRootPath("components.schemas");

        assertThat(schemas.getList("DraftPreview.required")).containsOnly("problems", "warnings", "quads", "more");
        assertThat(schemas.getList("RdfTerm.required")).containsOnly("type", "value");
        assertThat(schemas.getList("RowsRequest.required")).containsOnly("draft", "table");
        assertThat(schemas.getList("Draft.properties.files.additionalProperties.type"))
                .containsOnly("string", "null");
        assertThat(schemas.getList("SampleRows.properties.rows.items.items.type"))
                .containsOnly("string", "null");
        assertThat(schemas.getList("Project.required")).contains("published");
        assertThat(schemas.getList("Project.properties.published.type")).containsOnly("string", "null");
        assertThat(contract.jsonPath().<String, Object>getMap("components.schemas"))
                .doesNotContainKey("RoutingContext")
                .containsKeys(Pattern.compile("#/components/schemas/(\\w+)")
                        .matcher(contract.asString())
                        .results()
                        .map(reference -> reference.group(1))
                        .toArray(String[]::new));
    }
}
