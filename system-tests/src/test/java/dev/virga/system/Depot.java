package dev.virga.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.system.Transfer.Ending;
import io.restassured.response.Response;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The projects that faults are tried on, with the right answers, and every write that has been acknowledged. */
final class Depot {
    /** Its answer is longer than all the buffers on its way. */
    private static final int CRATES = 50_000;

    static final String TABLES = Gate.TABLES + """
            CREATE TABLE item (id integer PRIMARY KEY, name text NOT NULL);
            INSERT INTO item VALUES (1, 'rope'), (2, 'stick');
            CREATE TABLE crate (id integer PRIMARY KEY, note text NOT NULL);
            INSERT INTO crate SELECT n, repeat(md5(n::text), 32) FROM generate_series(1, %d) n;
            """.formatted(CRATES);

    static final List<String> GRAPH = Stream.concat(
                    IntStream.rangeClosed(1, 5000)
                            .mapToObj(
                                    "<http://shop.test/bin/%1$d> <http://shop.test/before> \"bin %1$d\" ."::formatted),
                    IntStream.range(0, 10)
                            .mapToObj("<http://shop.test/shelf/%d> <http://shop.test/beyond> \"full\" ."::formatted))
            .toList();

    private static final String CRATE =
            "ex:note(<http://shop.test/crate/{?id}>, ?note) :- db.crate(id: ?id, note: ?note) .";
    private static final String EDITION = "SELECT ?p { <http://shop.test/item/1> ?p ?name }";

    private final String url;
    private final List<Runnable> acknowledged = new ArrayList<>();
    private RunningPlatform platform;

    /** The project {@code moving} gets one edition after another. Each is a revision, published with a secret. */
    private final List<String> editions = new CopyOnWriteArrayList<>();

    private volatile int published;

    Depot(RunningPlatform platform, String url) throws IOException {
        this.platform = platform;
        this.url = url;
        create("gated", zip("", Gate.RULES));
        create(
                "linked",
                zip("functions: { f: { kind: labels, file: labels.csv } },", Shop.ITEMS, FunctionProject.RULE, CRATE));
        create("moving", edition(0));
        link("stick", "urn:stick");
        storeEdition();
        settle(publish().finish(reply -> {}));
    }

    void moveTo(RunningPlatform successor) {
        platform = successor;
    }

    Jobs jobs() {
        return new Jobs(platform, "gated");
    }

    Ending askForNames() {
        return Transfer.query(platform, "linked", Shop.NAMES)
                .finish(lines -> assertThat(lines).containsExactly("name", "rope", "stick"));
    }

    Ending askForIris() {
        return Transfer.query(platform, "linked", FunctionProject.IRIS)
                .finish(lines -> assertThat(lines).containsExactly("iri", "urn:rope", "urn:stick"));
    }

    /** The answer must be wholly of the published edition, or of one that is being published. */
    Ending askForEdition() {
        int least = published;
        return Transfer.query(platform, "moving", EDITION)
                .finish(lines -> assertThat(lines).isIn(answerOf(least), answerOf(editions.size() - 1)));
    }

    Transfer beginLongAnswer() {
        return Transfer.query(platform, "linked", Shop.ALL_SALES).begun();
    }

    static void isTheLongAnswer(List<String> lines) {
        assertThat(lines.stream().distinct().count()).isEqualTo(CRATES + 1).isEqualTo(lines.size());
        assertThat(lines.stream().skip(1).allMatch(line -> line.length() - line.indexOf(',') == 1025))
                .isTrue();
    }

    Transfer askBeyondTheGate() {
        return Transfer.query(platform, "gated", "SELECT (COUNT(*) AS ?n) { ?shelf <http://shop.test/beyond> ?label }");
    }

    static void isTheAnswerBeyondTheGate(List<String> lines) {
        assertThat(lines).containsExactly("n", "10");
    }

    /** Makes a write of each kind, bar a publication and a job. */
    void write() throws IOException {
        String revision = storeEdition();
        String name = "WRITE_" + editions.size();
        putSecret("gated", name, "kept");
        link(name, "urn:" + name);
        String token = succeeded(platform.projects()
                        .basePath("/api/v1")
                        .contentType("application/json")
                        .body(Map.of("name", name, "grants", List.of(Map.of("role", "reader", "project", "gated"))))
                        .post("/tokens"))
                .path("secret");
        acknowledged.add(() -> {
            succeeded(platform.anonymous()
                    .header("Authorization", "Bearer " + token)
                    .get("/api/v1/projects/gated"));
            get("/moving/revisions/" + revision);
            assertThat(get("/gated/secrets").jsonPath().getList("")).contains(name);
            assertThat(get("/linked/functions/f/links?value=" + name).<String>path("links[0].iri"))
                    .isEqualTo("urn:" + name);
        });
    }

    /** Remembers that a job has succeeded, so that its output must last. */
    void keep(String job) {
        acknowledged.add(() -> assertThat(jobs().lines(job).stream().sorted().toList())
                .isEqualTo(GRAPH.stream().sorted().toList()));
        acknowledged.getLast().run();
    }

    /** Stops a publication of the last edition between its two writes: the secret, and the switch of revisions. */
    Gate gateOfPublication() throws IOException, SQLException {
        return new Gate(
                platform.connect("virga", "postgres", platform.secret("postgres-password")),
                "BEGIN; SELECT FROM mapping.revision WHERE digest = '" + editions.getLast() + "' FOR UPDATE");
    }

    Transfer publish() {
        return Transfer.put(platform, "moving/published", """
                {"revision": "%s", "secrets": {"EDITION_%d": "secret"}}""".formatted(editions.getLast(), editions.size() - 1));
    }

    /** Publishes, and sends no query that would have query-service open the new edition. */
    void publishUnseen() throws IOException {
        storeEdition();
        assertThat(publish().finish(reply -> {})).isEqualTo(Ending.RIGHT);
        published = editions.size() - 1;
    }

    /** Holds that the last edition is wholly there or, unless it was acknowledged, wholly not. Tells which. */
    boolean settle(Ending publication) {
        int last = editions.size() - 1;
        boolean there = get("/moving/published").path("revision").equals(editions.getLast());
        assertThat(there || publication != Ending.RIGHT)
                .as("an acknowledged publication is there")
                .isTrue();
        assertThat(get("/moving/secrets").jsonPath().getList("").contains("EDITION_" + last))
                .as("its secret is there")
                .isEqualTo(there);
        assertThat(platform.rows("moving", EDITION))
                .containsExactly(answerOf(there ? last : published).getLast());
        published = there ? last : published;
        return there;
    }

    void assertNothingIsLost() {
        acknowledged.forEach(Runnable::run);
        assertThat(get("/moving/published").<String>path("revision")).isEqualTo(editions.get(published));
        assertThat(List.of(askForNames(), askForIris(), askForEdition())).containsOnly(Ending.RIGHT);
    }

    private String storeEdition() throws IOException {
        Response reply = platform.projects()
                .contentType("application/zip")
                .body(edition(editions.size()))
                .post("/moving/revisions");
        editions.add(succeeded(reply).path("id"));
        return editions.getLast();
    }

    private void create(String project, byte[] zip) {
        putSecret(project, "DEPOT_URL", url);
        succeeded(platform.projects().contentType("application/zip").body(zip).put("/" + project));
    }

    private void putSecret(String project, String name, String value) {
        succeeded(platform.projects().contentType("text/plain").body(value).put("/" + project + "/secrets/" + name));
    }

    private void link(String value, String iri) {
        succeeded(new FunctionProject(platform, "linked").post("/links", Map.of("value", value, "iri", iri)));
    }

    private Response get(String path) {
        return succeeded(platform.projects().get(path));
    }

    private static Response succeeded(Response reply) {
        assertThat(reply.statusCode()).as(reply::asString).isBetween(200, 204);
        return reply;
    }

    private static List<String> answerOf(int edition) {
        return List.of("p", "http://shop.test/edition" + edition);
    }

    private static byte[] edition(int number) throws IOException {
        return zip("", Shop.ITEMS.replace("ex:name", "ex:edition" + number));
    }

    private static byte[] zip(String settings, String... rules) throws IOException {
        return FunctionProject.zip(
                "virga.yaml",
                "{ sources: { db: { url: '${DEPOT_URL}' } }, " + settings + " mappings: [shop.dl] }",
                "shop.dl",
                Shop.PREFIX + String.join("\n", rules),
                "labels.csv",
                "label,iri\nrope,urn:rope\n");
    }
}
