package dev.virga.system;

import static dev.virga.system.RunningPlatform.problem;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasItems;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.nullValue;

import io.restassured.response.Response;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipInputStream;
import org.apache.jena.graph.Graph;
import org.apache.jena.query.ResultSet;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.ResultSetMgr;
import org.apache.jena.riot.resultset.ResultSetLang;
import org.apache.jena.sys.JenaSystem;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Queries through the gateway. */
class SparqlProtocolTest {
    private static final String STICK = "SELECT ?item { ?item <http://shop.test/name> '杖' }";
    private static final String FORM = "application/x-www-form-urlencoded; charset=UTF-8";

    private static RunningPlatform platform;

    @BeforeAll
    static void publish(@TempDir Path folder) throws IOException {
        JenaSystem.init();
        platform = RunningPlatform.shared();
        String failing = Shop.ITEMS.replace("ex:name", "ex:failing").replace("db.item", "db.failing");
        platform.push(Shop.project(folder, "protocol", Shop.ITEMS, Shop.NOTES, failing))
                .with(Shop.ENVIRONMENT)
                .run()
                .succeeded();
    }

    static List<Lang> solutionFormats() {
        JenaSystem.init();
        return List.of(ResultSetLang.RS_JSON, ResultSetLang.RS_XML, ResultSetLang.RS_CSV, ResultSetLang.RS_TSV);
    }

    @ParameterizedTest
    @MethodSource("solutionFormats")
    void selectAnswersInEachFormat(Lang format) {
        Response reply = query(Shop.NAMES, format.getHeaderString());
        reply.then().statusCode(200).contentType(format.getHeaderString());

        ResultSet rows = ResultSetMgr.read(reply.asInputStream(), format);
        List<String> names = new ArrayList<>();
        rows.forEachRemaining(row -> names.add(row.getLiteral("name").getString()));
        assertThat(names).containsExactly("rope", "杖");
    }

    @ParameterizedTest
    @ValueSource(strings = {"text/turtle", "application/n-triples", "application/ld+json", "application/rdf+xml"})
    void constructAndDescribeAnswerInEachFormat(String mediaType) {
        Graph expected = RDFParser.fromString("""
                        <http://shop.test/item/1> <http://shop.test/name> "rope" .
                        <http://shop.test/item/2> <http://shop.test/name> "杖" .
                        """, Lang.TURTLE).toGraph();

        assertThat(graph(query(Shop.NAME_TRIPLES, mediaType), mediaType)).matches(expected::isIsomorphicWith);
        Response tate = platform.query("example", "DESCRIBE <http://dbpedia.org/resource/Mount_Tate>", mediaType);
        assertThat(graph(tate, mediaType).size()).isEqualTo(2);
    }

    @Test
    void askAnswersInJsonByDefault() {
        query("ASK { ?item <http://shop.test/name> 'rope' }", "*/*")
                .then()
                .contentType("application/sparql-results+json")
                .body("boolean", equalTo(true));
    }

    @Test
    void allThreeFormsOfRequestGiveTheSameAnswer() {
        for (Response reply : List.of(
                query(STICK, "*/*"),
                platform.projects().contentType(FORM).formParam("query", STICK).post("/protocol/sparql"),
                post("/protocol/sparql", "application/sparql-query", STICK))) {
            reply.then().statusCode(200).body("results.bindings.item.value", contains("http://shop.test/item/2"));
        }
    }

    @Test
    void theProtocolsDatasetReplacesTheDefaultGraph() {
        platform.projects()
                .queryParam("query", "ASK { ?item <http://shop.test/name> ?name }")
                .queryParam("default-graph-uri", "http://shop.test/no-such-graph")
                .get("/protocol/sparql")
                .then()
                .body("boolean", equalTo(false));
    }

    @Test
    void explainShowsTheSqlAndNoPassword() {
        post("/protocol/explain", "application/sparql-query", STICK)
                .then()
                .statusCode(200)
                .contentType("text/plain")
                .body(allOf(containsString("SELECT"), containsString("shop.dl"), not(containsString(Shop.PASSWORD))));
    }

    @Test
    void explainGivesJsonAndRunsTheQueryIfAsked() {
        explain("true")
                .then()
                .statusCode(200)
                .body("rules.file", contains("shop.dl"))
                .body("statements.source", contains("db"))
                .body("statements[0].parameters", contains("杖"))
                .body("phases.name", hasItems("source db", "execute", "write"))
                .body("rows", equalTo(1))
                .body(not(containsString(Shop.PASSWORD)));
        explain("false").then().body("rows", nullValue()).body("phases.name", contains("plan (cached)"));
        problem(explain("perhaps"), 400, "bad-request");
    }

    private static Response explain(String analyze) {
        return platform.projects()
                .accept("application/json")
                .contentType(FORM)
                .formParam("query", STICK)
                .post("/protocol/explain?analyze=" + analyze);
    }

    @Test
    void theVocabularyIsThatOfThePublishedRules() {
        platform.projects()
                .get("/protocol/vocabulary")
                .then()
                .statusCode(200)
                .body("prefixes.ex", equalTo("http://shop.test/"))
                .rootPath("properties.find { it.iri == 'http://shop.test/name' }")
                .body("sources", contains("db"))
                .body("rules.file", contains("shop.dl"))
                .body("datatypes", contains("http://www.w3.org/2001/XMLSchema#string"));
        problem(platform.projects().get("/no-such-project/vocabulary"), 404, "project-not-found");
    }

    @Test
    void selectAnswersAsASpreadsheet() throws IOException {
        String type = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
        Response reply = query(Shop.NAMES, type);
        reply.then().statusCode(200).contentType(type);
        try (ZipInputStream workbook = new ZipInputStream(reply.asInputStream())) {
            workbook.getNextEntry();
            assertThat(new String(workbook.readAllBytes(), UTF_8)).contains(">name<", ">rope<", ">杖<");
        }
    }

    @Test
    void aSyntaxErrorIsAProblemWithItsLine() {
        problem(query("SELECT *\n{ ?s ?p ?o ?what }", "text/csv"), 400, "query-syntax")
                .body("line", equalTo(2));
    }

    @Test
    void requestsThatCannotBeAnsweredAreProblems() {
        problem(platform.projects().get("/protocol/sparql"), 400, "bad-request");
        problem(post("/protocol/sparql", "application/sparql-update", "CLEAR ALL"), 400, "read-only");
        problem(platform.query("absent", STICK, "*/*"), 404, "project-not-found");
        problem(query(STICK, "image/png"), 406, "not-acceptable");
        problem(post("/protocol/sparql", "image/png", STICK), 415, "unsupported-media-type");
    }

    @Test
    void aFailureBeforeTheFirstRowIsAProblem() {
        problem(query("SELECT * { ?item <http://shop.test/failing> ?name }", "text/csv"), 502, "source-failed")
                .body("detail", containsString("division by zero"));
    }

    @Test
    void aFailureInMidStreamBreaksTheReply() throws IOException, SQLException {
        InputStream answer = query(Shop.ALL_SALES, "text/csv").asInputStream();
        assertThat(answer.readNBytes(200_000)).hasSize(200_000);

        assertThat(Shop.disconnectReadersOf("sale"))
                .as("a slow reader holds the cursor open")
                .isEqualTo(1);

        assertThatIOException().isThrownBy(() -> answer.transferTo(OutputStream.nullOutputStream()));
        assertThat(platform.rows("protocol", Shop.NAMES)).containsExactly("rope", "杖");
    }

    @Test
    void aClientThatLeavesFreesTheDatabase() throws IOException {
        String request =
                "GET /api/v1/projects/protocol/sparql?query=%s HTTP/1.1\r\nHost: %s\r\nAuthorization: Bearer %s\r\n\r\n"
                        .formatted(
                                URLEncoder.encode(Shop.ALL_SALES, UTF_8),
                                platform.address().getAuthority(),
                                platform.token());
        try (Socket client =
                new Socket(InetAddress.getLoopbackAddress(), platform.address().getPort())) {
            client.getOutputStream().write(request.getBytes(UTF_8));
            Command.waitUntil("the query runs", () -> Shop.readersOf("sale") == 1);
        }
        Command.waitUntil("the query ends", () -> Shop.readersOf("sale") == 0);
    }

    private static Response query(String sparql, String mediaType) {
        return platform.query("protocol", sparql, mediaType);
    }

    private static Response post(String path, String contentType, String body) {
        return platform.projects()
                .contentType(contentType + "; charset=UTF-8")
                .body(body.getBytes(UTF_8))
                .post(path);
    }

    private static Graph graph(Response reply, String mediaType) {
        reply.then().statusCode(200).contentType(mediaType);
        return RDFParser.source(reply.asInputStream())
                .lang(RDFLanguages.contentTypeToLang(mediaType))
                .toGraph();
    }
}
