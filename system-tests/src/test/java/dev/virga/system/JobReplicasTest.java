package dev.virga.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** Replicas of materializer-service with one worker each, started as an operator would. Each test leaves fewer. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class JobReplicasTest {
    private static final String TOKEN = "token-of-the-replicas";
    private static final List<RunningPlatform> replicas = new ArrayList<>();

    @TempDir
    static Path data;

    /** Not on the shop's server, where a superuser could no longer be a source's login. */
    private static OwnPostgres catalogue;

    private static RunningPlatform mapping;
    private static List<String> graph;

    @BeforeAll
    static void start() throws IOException {
        catalogue = new OwnPostgres(data.resolve("postgres"));
        mapping = start(
                "mapping-service",
                Map.of("VIRGA_SECRET_KEY", Base64.getEncoder().encodeToString(new byte[32])));
        addReplica();
        addReplica();
        awaitReady(mapping);
        mapping.publish("gated", Gate.RULES);
        mapping.publish("items", Shop.ITEMS);
        replicas.forEach(JobReplicasTest::awaitReady);
        graph = jobs(0, "gated").lines(jobs(1, "gated").submit());
        assertThat(graph).hasSize(Gate.QUADS).doesNotHaveDuplicates();
    }

    @AfterAll
    static void stop() throws IOException {
        for (RunningPlatform replica : replicas) {
            replica.close();
        }
        mapping.close();
        catalogue.close();
    }

    @Test
    @Order(1)
    void twoWorkersShareManyJobsAndRunNoneTwice() throws Exception {
        List<String> ids;
        try (Gate gate = new Gate()) {
            ids = IntStream.range(0, 12)
                    .mapToObj(n -> jobs(n % 2, "gated").submit())
                    .toList();
            gate.awaitReaders(2);
            assertThat(jobs(0, "gated").list("/jobs?state=running").getList("id"))
                    .containsExactlyInAnyOrderElementsOf(ids.subList(0, 2));
            jobs(0, "gated")
                    .request()
                    .post("/jobs/{id}/cancel", ids.getLast())
                    .then()
                    .statusCode(200);
        }

        for (String id : ids.subList(0, ids.size() - 1)) {
            assertThat(jobs(0, "gated").ended(id, "succeeded").getInt("attempts"))
                    .isEqualTo(1);
            assertThat(jobs(1, "gated").files(id)).hasSize(1);
        }
        assertThat(jobs(1, "gated").ended(ids.getLast(), "cancelled").getInt("attempts"))
                .isZero();
    }

    @Test
    @Order(2)
    void eachFiringMakesOneJobAndMissedOnesDoNotPileUp() {
        Jobs jobs = jobs(0, "items");
        String id = jobs.request()
                .body(Map.of("cron", "0 0 1 1 *"))
                .post("/schedules")
                .path("id");

        for (int year = 2001; year <= 2003; year++) {
            catalogue.execute("UPDATE materializer.schedule SET next_at = '" + year + "-01-01T00:00:00Z'");
            int firings = year - 2000;
            Command.waitUntil(
                    "it fires",
                    () -> jobs.list("/jobs?state=succeeded").getList("id").size() >= firings);
        }

        assertThat(jobs.list("/jobs").getList("scheduledFor"))
                .containsExactly("2003-01-01T00:00:00Z", "2002-01-01T00:00:00Z", "2001-01-01T00:00:00Z");
        assertThat(jobs.list("/jobs").getList("schedule")).containsOnly(id);
        jobs.request().delete("/schedules/{id}", id).then().statusCode(204);
        RunningPlatform.problem(jobs.request().get("/schedules/{id}", id), 404, "schedule-not-found");
    }

    @Test
    @Order(3)
    void aWorkerThatFrozeAndLostItsJobLeavesItAlone() throws Exception {
        String id;
        try (Gate gate = new Gate()) {
            id = midJobOnFirstReplica(gate);
            signal("STOP", replicas.getFirst());
            try {
                gate.awaitReaders(2);
            } finally {
                signal("CONT", replicas.getFirst());
            }
            gate.awaitReaders(1);
            jobs(1, "gated").get(id).then().body("state", equalTo("running"));
        }

        jobs(1, "gated").assertTakenOver(id, graph);
    }

    @Test
    @Order(4)
    void aWorkerThatIsStoppedHandsItsJobOver() throws Exception {
        String id;
        try (Gate gate = new Gate()) {
            id = midJobOnFirstReplica(gate);
            replicas.removeFirst().close();
        }

        jobs(0, "gated").assertTakenOver(id, graph);
        try (Connection connection = catalogue.connect();
                Statement sql = connection.createStatement();
                ResultSet row = sql.executeQuery("SELECT lost FROM materializer.job WHERE id = '" + id + "'")) {
            row.next();
            assertThat(row.getInt(1)).as("leases that had to run out").isZero();
        }
    }

    @Test
    @Order(5)
    void aFullDiskFailsTheJob() throws Exception {
        Path full = Path.of("/dev/full");
        assumeTrue(Files.exists(full));
        Jobs jobs = jobs(0, "gated");
        String id;
        try (Gate gate = new Gate()) {
            jobs.submit();
            gate.awaitReaders(1);
            id = jobs.submit();
            Files.createSymbolicLink(data.resolve("jobs/" + id + ".1"), full);
        }

        assertThat(jobs.failure(id, "output-failed")).contains("No space left");
    }

    @Test
    @Order(6)
    void aJobThatKeepsLosingItsWorkerFails() throws IOException {
        Jobs jobs = jobs(0, "items");
        String id = jobs.submit();
        jobs.request().post("/jobs/{id}/cancel", id);
        catalogue.execute("""
                UPDATE materializer.job SET state = 'running', attempt = 3, lost = 2, lease_until = now(), finished_at = NULL
                WHERE id = '%s'""".formatted(id));

        assertThat(jobs.ended(id, "failed").getString("error.code")).isEqualTo("worker-lost");
    }

    @Test
    @Order(7)
    void expiredJobsThoseOfDeletedProjectsAndOrphanedFilesAreRemoved() throws IOException {
        Jobs jobs = jobs(0, "items");
        List<String> ids = jobs.list("/jobs?state=succeeded").getList("id");
        Path foreign = Files.writeString(data.resolve("jobs/notes.txt"), "");
        Files.writeString(data.resolve("jobs/" + UUID.randomUUID() + ".1"), "");
        mapping.projects().delete("/gated").then().statusCode(204);
        catalogue.execute("""
                UPDATE materializer.job SET finished_at = now() - interval '8 days'
                WHERE project_name = 'items' AND id <> '%s'""".formatted(ids.getFirst()));

        Command.waitUntil("the sweep", () -> jobs.files("").size() == 2);

        assertThat(jobs.list("/jobs").getList("id")).containsExactly(ids.getFirst());
        assertThat(jobs.lines(ids.getFirst())).hasSize(2);
        assertThat(foreign).exists();
    }

    /** Gives a job that stands at the gate with a partition saved, while the second replica is idle. */
    private static String midJobOnFirstReplica(Gate gate) {
        Jobs jobs = jobs(0, "gated");
        String id = jobs.submit();
        gate.awaitReaders(1);
        Command.waitUntil(
                "one is idle",
                () -> replicas.stream().filter(JobReplicasTest::isBusy).count() == 1);
        if (!isBusy(replicas.getFirst())) {
            replicas.add(replicas.removeFirst());
        }
        jobs.awaitCheckpoint(id);
        return id;
    }

    /** Only a worker that has a job has a revision unpacked. */
    private static boolean isBusy(RunningPlatform replica) {
        return Stream.of(scratch(replica.address().getPort()).toFile().list())
                .anyMatch(name -> name.startsWith("virga-revision-"));
    }

    private static Jobs jobs(int replica, String project) {
        return new Jobs(replicas.get(replica), project);
    }

    private static void signal(String name, RunningPlatform replica) throws IOException {
        Command.shell("kill -s " + name + " " + replica.command().process().pid())
                .run()
                .succeeded();
    }

    private static void addReplica() throws IOException {
        replicas.add(start(
                "materializer-service",
                Map.of(
                        "VIRGA_MAPPING_URL",
                        mapping.address().toString(),
                        "VIRGA_JOB_FOLDER",
                        data.resolve("jobs").toString(),
                        "VIRGA_JOB_WORKERS",
                        "1",
                        "VIRGA_JOB_LEASE",
                        "8s")));
    }

    private static RunningPlatform start(String service, Map<String, String> settings) throws IOException {
        int port;
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = socket.getLocalPort();
        }
        URI address = URI.create("http://127.0.0.1:" + port);
        Command command = Command.service(service, "-Djava.io.tmpdir=" + Files.createDirectories(scratch(port)))
                .with(settings)
                .with("QUARKUS_HTTP_PORT", port)
                .with("VIRGA_ADMIN_TOKEN", TOKEN)
                .with("VIRGA_SERVICE_TOKEN", "service-" + TOKEN)
                // No project here has a function, so any server of the test's own will do.
                .with("VIRGA_URI_FUNCTION_URL", address)
                .with("VIRGA_DB_URL", catalogue.url().replaceAll("^jdbc:|\\?.*", ""))
                .with("VIRGA_DB_USER", "postgres")
                .with("VIRGA_DB_PASSWORD", "unchecked");
        return new RunningPlatform(command.start(), data, address, TOKEN);
    }

    private static Path scratch(int port) {
        return data.resolve("scratch-" + port);
    }

    private static void awaitReady(RunningPlatform server) {
        Command.waitUntil("it is ready", () -> {
            assertThat(server.command().process().isAlive())
                    .as(server.command().err())
                    .isTrue();
            try {
                return server.address().resolve("/q/health/ready").toURL().getContent() != null;
            } catch (IOException notYet) {
                return false;
            }
        });
    }
}
