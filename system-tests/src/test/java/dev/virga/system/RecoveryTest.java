package dev.virga.system;

import static dev.virga.system.Transfer.Ending.BROKEN;
import static dev.virga.system.Transfer.Ending.RIGHT;
import static dev.virga.system.Transfer.Ending.UNAVAILABLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;

import dev.virga.system.Transfer.Ending;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One platform, through one fault after another. After each it must recover by itself, with nothing lost. */
@EnabledOnOs(OS.LINUX)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class RecoveryTest {
    private static final String POSTGRES = "bin/postgres";
    private static final List<String> SERVICES =
            List.of("gateway", "mapping-service", "query-service", "uri-function-service", "materializer-service");

    @TempDir
    static Path folder;

    private static OwnPostgres source;
    private static RunningPlatform platform;
    private static Depot depot;

    /** How the requests ended that were in flight at a kill, and those of the steady clients. */
    private record Aftermath(
            Ending publication,
            boolean published,
            Ending longAnswer,
            Ending heldQuery,
            Set<Ending> plainQueries,
            String job) {
        void assertUndisturbed() {
            assertThat(List.of(longAnswer, heldQuery)).containsOnly(RIGHT);
            assertThat(plainQueries).containsOnly(RIGHT);
        }
    }

    private interface WhileDown {
        void check(Gate atTheSource, String job) throws Exception;
    }

    @BeforeAll
    static void start() throws IOException, SQLException {
        source = new OwnPostgres(folder.resolve("source")).execute(Depot.TABLES);
        platform = up(0);
        depot = new Depot(platform, source.url());
    }

    @AfterEach
    void nothingIsLost() {
        awaitReady();
        depot.assertNothingIsLost();
    }

    @AfterAll
    static void stop() throws IOException {
        try {
            if (platform != null) {
                platform.close();
            }
        } finally {
            source.close();
        }
    }

    @Test
    void eachServiceHasTheOperatorsSettingsAndOnlyItsOwnCredentials() throws IOException {
        for (String service : SERVICES) {
            String variables =
                    Files.readString(Path.of("/proc/" + process(service).pid(), "environ"));
            boolean mapping = service.equals("mapping-service");

            assertThat(variables)
                    .contains("VIRGA_JOB_LEASE=8s", "VIRGA_MAX_QUERY_SECONDS=900")
                    .doesNotContain("VIRGA_STORE_PASSWORD");
            assertThat(variables.contains("VIRGA_KEYCLOAK_CLIENT_SECRET="))
                    .as(service)
                    .isEqualTo(mapping);
            assertThat(variables.contains("VIRGA_SECRET_KEY=")).as(service).isEqualTo(mapping);
            assertThat(variables.contains("VIRGA_DB_PASSWORD="))
                    .as(service)
                    .isEqualTo(!service.matches("gateway|query-.*"));
        }
    }

    @Test
    @Order(1)
    void aKilledQueryServiceBreaksItsAnswersAndLeavesNeitherSqlNorFiles() throws Exception {
        File[] scratch = platform.data()
                .resolve("run/scratch/query-service")
                .toFile()
                .listFiles((parent, name) -> name.startsWith("virga-revision-"));

        Aftermath after = killAmidWork("query-service", (gate, job) -> gate.awaitReaders(1));

        assertThat(after.longAnswer()).isEqualTo(BROKEN);
        assertThat(after.heldQuery()).isEqualTo(UNAVAILABLE);
        assertThat(after.publication()).isEqualTo(RIGHT);
        assertThat(scratch).isNotEmpty().noneMatch(File::exists);
    }

    @Test
    @Order(2)
    void aKilledGatewayBreaksEveryTransferAndItsQueriesAreCancelled() throws Exception {
        Aftermath after = killAmidWork("gateway", (gate, job) -> gate.awaitReaders(1));

        assertThat(List.of(after.longAnswer(), after.heldQuery(), after.publication()))
                .containsOnly(BROKEN);
    }

    @Test
    @Order(3)
    void aKilledMappingServiceLeavesNoHalfOfAPublicationAndQueriesGoOn() throws Exception {
        Aftermath after = killAmidWork("mapping-service", (gate, job) -> {
            platform.anonymous().get("/q/health/ready").then().statusCode(503).body("status", equalTo("DOWN"));
            assertThat(depot.askForNames()).isEqualTo(RIGHT);
        });

        after.assertUndisturbed();
        assertThat(after.publication()).isEqualTo(UNAVAILABLE);
        assertThat(after.published()).isFalse();
        assertThat(platform.command().err()).contains("mapping-service stopped unexpectedly", "mapping-service.log");
        assertThat(log("mapping-service.death")).contains("ended by signal 9");
    }

    @Test
    @Order(4)
    void whileTheFunctionServiceIsDownOnlyItsFunctionsFail() throws Exception {
        Aftermath after = killAmidWork("uri-function-service", (gate, job) -> {
            RunningPlatform.problem(new FunctionProject(platform, "linked").query(), 503, "function-unavailable");
            assertThat(depot.askForNames()).isEqualTo(RIGHT);
        });

        after.assertUndisturbed();
        assertThat(after.publication()).isEqualTo(RIGHT);
    }

    @Test
    @Order(5)
    void aKilledMaterializersJobIsTakenOverAndGivesTheSameGraph() throws Exception {
        // As if it had died in the middle of a write.
        Aftermath after = killAmidWork(
                "materializer-service",
                (gate, job) -> Files.writeString(
                        depot.jobs().files(job).getFirst(), "<http://shop.test/half", StandardOpenOption.APPEND));

        after.assertUndisturbed();
        assertThat(after.publication()).isEqualTo(RIGHT);
        depot.jobs().assertTakenOver(after.job(), Depot.GRAPH);
    }

    @Test
    @Order(6)
    void aKilledCatalogueLeavesNoHalfOfAPublicationAndQueriesGoOn() throws Exception {
        Aftermath after = killAmidWork(
                POSTGRES, (gate, job) -> assertThat(depot.askForNames()).isEqualTo(RIGHT));

        after.assertUndisturbed();
        assertThat(after.publication()).isEqualTo(UNAVAILABLE);
        assertThat(after.published()).isFalse();
    }

    @Test
    @Order(7)
    void whileTheCatalogueCannotStartQueriesGoOnAndARestartedServiceWaitsForIt() throws Exception {
        depot.publishUnseen();
        Path control = platform.data().resolve("postgres/data/global/pg_control");
        Path aside = Files.move(control, control.resolveSibling("aside"));
        try {
            kill(process(POSTGRES));
            Command.waitUntil(
                    "the catalogue is away", () -> platform.projects().get().statusCode() != 200);
            for (String path : List.of("", "/moving/published", "/gated/jobs", "/linked/functions/f/links")) {
                assertThat(platform.projects().get(path).statusCode()).as(path).isEqualTo(503);
            }
            assertThat(depot.askForEdition())
                    .as("a project whose open copy was replaced")
                    .isEqualTo(UNAVAILABLE);
            kill(process("mapping-service"));

            Command.waitUntil("it waits", () -> log("mapping-service").contains("Waiting for the database"));
            assertThat(depot.askForNames()).isEqualTo(RIGHT);
            assertThat(platform.command().err())
                    .containsPattern("PostgreSQL ended with status \\d; starting it again in");
        } finally {
            // What a server leaves if it is killed just as it starts.
            Files.writeString(platform.data().resolve("postgres/data/postmaster.pid"), "");
            Files.move(aside, control);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @Order(8)
    void aSourceThatRestartsFailsOnlyTheWorkThatIsReadingIt(boolean crashes) throws Exception {
        try (Traffic traffic = new Traffic(depot::askForNames);
                Gate gate = new Gate(source.connect())) {
            String job = depot.jobs().submit();
            Transfer held = depot.askBeyondTheGate();
            gate.awaitReaders(2);
            Transfer longAnswer = depot.beginLongAnswer();

            if (crashes) {
                source.crash();
            } else {
                source.close();
                source.startAgain();
            }

            assertThat(held.finish(Depot::isTheAnswerBeyondTheGate)).isEqualTo(UNAVAILABLE);
            assertThat(longAnswer.finish(Depot::isTheLongAnswer)).isEqualTo(BROKEN);
            depot.jobs().failure(job, "source-unavailable");
            traffic.awaitRightAnswer();
            assertThat(traffic.endings()).doesNotContain(BROKEN);
        }
        depot.keep(depot.jobs().submit());
    }

    @Test
    @Order(9)
    void aSourceThatRestartsBetweenQueriesFailsNone() throws IOException {
        source.close();
        // The first may be given a connection that has just died. The second finds none, and waits for a new one.
        for (int i = 0; i < 2; i++) {
            RunningPlatform.problem(platform.query("moving", "ASK { ?s ?p ?o }", "*/*"), 503, "source-unavailable");
        }
        source.startAgain();

        // This project's pool still holds the connections to the server that has gone.
        assertThat(depot.askForNames()).isEqualTo(RIGHT);
        Command.waitUntil("the other pool connects", () -> depot.askForEdition() == RIGHT);
    }

    @Test
    @Order(10)
    void aServiceWhoseHeapIsFullEndsAndIsStartedAgain() throws IOException {
        ProcessHandle before = process("query-service");

        Transfer glutton = Transfer.query(platform, "linked", """
                SELECT (GROUP_CONCAT(?note; SEPARATOR="%s") AS ?all) { ?crate <http://shop.test/note> ?note }""".formatted("-".repeat(20_000)));

        assertThat(glutton.finish(lines -> {})).isEqualTo(UNAVAILABLE);
        Command.waitUntil("it is gone", () -> !before.isAlive());
        awaitReady();
        assertThat(log("query-service")).contains("OutOfMemoryError", "ended with status 3");
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void afterEveryProcessWasKilledAtOnceTheNextStartHasEverything() throws IOException {
        depot.write();
        depot.settle(depot.publish().finish(reply -> {}));
        String job = depot.jobs().submit();
        List<ProcessHandle> children = platform.command().descendants();

        children.forEach(ProcessHandle::destroyForcibly);
        kill(platform.command().process().toHandle());
        platform.close();
        platform = up(platform.address().getPort());

        depot.moveTo(platform);
        depot.keep(job);
    }

    /** Kills a process while a publication, a job and a query are held, an answer streams, and clients keep asking. */
    private static Aftermath killAmidWork(String victim, WhileDown whileDown) throws Exception {
        depot.write();
        try (Traffic names = new Traffic(depot::askForNames);
                Traffic iris = new Traffic(depot::askForIris);
                Traffic editions = new Traffic(depot::askForEdition)) {
            String job;
            Transfer held;
            Transfer publication;
            Ending longEnding;
            try (Gate atTheSource = new Gate(source.connect());
                    Gate inTheCatalogue = depot.gateOfPublication()) {
                job = depot.jobs().submit();
                held = depot.askBeyondTheGate();
                publication = depot.publish();
                atTheSource.awaitReaders(2);
                inTheCatalogue.awaitReaders(1);
                depot.jobs().awaitCheckpoint(job);
                Transfer longAnswer = depot.beginLongAnswer();

                kill(process(victim));

                whileDown.check(atTheSource, job);
                longEnding = longAnswer.finish(Depot::isTheLongAnswer);
            }
            Ending heldEnding = held.finish(Depot::isTheAnswerBeyondTheGate);
            Ending publicationEnding = publication.finish(reply -> {});
            awaitReady();
            List.of(names, iris, editions).forEach(Traffic::awaitRightAnswer);
            depot.keep(job);
            return new Aftermath(
                    publicationEnding, depot.settle(publicationEnding), longEnding, heldEnding, names.endings(), job);
        }
    }

    private static ProcessHandle process(String name) {
        return platform.process(name.equals(POSTGRES) ? name : "/" + name + "/target/");
    }

    private static void kill(ProcessHandle process) {
        process.destroyForcibly();
        Command.waitUntil("it is gone", () -> !process.isAlive());
    }

    private static void awaitReady() {
        Command.waitUntil("ready again", () -> {
            try {
                return platform.address().resolve("/q/health/ready").toURL().getContent() != null;
            } catch (IOException notYet) {
                return false;
            }
        });
    }

    private static String log(String name) throws IOException {
        return Files.readString(platform.data().resolve("logs/" + name + ".log"));
    }

    private static RunningPlatform up(int port) throws IOException {
        Path data = folder.resolve("data");
        return RunningPlatform.start(
                Command.virga("up", "--port", port, "--data", data)
                        .with("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Xmx256m")
                        .with("VIRGA_JOB_LEASE", "8s")
                        .with("VIRGA_MAX_QUERY_SECONDS", 900)
                        // So that a query can fill the heap.
                        .with("VIRGA_MAX_QUERY_MEMORY_MB", 0)
                        .with(RunningKeycloak.SETTINGS)
                        .with("VIRGA_STORE_PASSWORD", "for-the-command-line")
                        .with("VIRGA_DB_PASSWORD", "of-another-installation"),
                data);
    }
}
