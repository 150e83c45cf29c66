package dev.virga.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.system.Command.Running;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** One data folder, through its life. A start is slow, so each test goes on from where the last one ended. */
@EnabledOnOs(OS.LINUX)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class UpLifecycleTest {
    private static final String HIGH = "SELECT (COUNT(*) AS ?n) { ?mountain a <http://example.org/HighMountain> }";

    @TempDir
    static Path folder;

    private static Path data;
    private static RunningPlatform platform;
    private static int firstPostgresPort;

    @BeforeAll
    static void hideTheDataFromOtherUsers() throws IOException {
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
        data = folder.resolve("Kim's data");
    }

    @AfterAll
    static void stop() throws IOException {
        if (platform != null) {
            platform.close();
        }
    }

    @Test
    @Order(1)
    void sigtermDuringTheFirstStartStopsEverything() throws IOException {
        try (Running starting = up(0).start()) {
            Command.waitUntil("initdb runs", () -> Files.exists(data.resolve("logs/postgres.log")));
            List<ProcessHandle> children = starting.descendants();

            assertThat(starting.terminate().succeeded().err()).doesNotContain("virga:");
            assertThat(children).isNotEmpty().noneMatch(Command::runs);
        }
    }

    @Test
    @Order(2)
    void aSecondInstanceHasItsOwnTokenAndProjects() throws IOException {
        RunningPlatform other = RunningPlatform.shared();
        platform = RunningPlatform.start(up(0), data);
        firstPostgresPort = platform.postgresPort();

        platform.push(Shop.project(folder, "kept", Shop.ITEMS))
                .with(Shop.ENVIRONMENT)
                .run()
                .succeeded();

        assertThat(platform.runPrintedCurlLine().out()).contains("Mount_Fuji");
        other.projects().get("/kept").then().statusCode(404);
        platform.anonymous()
                .header("Authorization", "Bearer " + other.token())
                .get("/api/v1/projects")
                .then()
                .statusCode(401);
        // Nor does it have the other's Keycloak.
        assertThat(platform.anonymous().get("/sign-in.json").asString()).isEqualTo("{}");
        RunningPlatform.problem(platform.projects().basePath("/api/v1").get("/users"), 501, "keycloak-not-configured");
    }

    @Test
    @Order(3)
    void theExampleCanBeEditedWithoutKnowingItsSecrets() throws IOException {
        Path copy = folder.resolve("example");
        FileUtils.copyDirectory(Command.HOME.resolve("examples/mountains").toFile(), copy.toFile());
        Path mapping = copy.resolve("mountains.dl");
        Files.writeString(mapping, Files.readString(mapping).replace(">= 3000", ">= 3500"));
        assertThat(platform.rows("example", HIGH)).containsExactly("3");

        platform.push(copy).run().succeeded();

        assertThat(platform.rows("example", HIGH)).containsExactly("1");
    }

    @Test
    @Order(4)
    void ctrlCStopsEverythingQuietly() throws IOException {
        List<ProcessHandle> children = platform.command().descendants();

        Command.shell("kill -INT -- -" + platform.command().process().pid())
                .run()
                .succeeded();

        assertThat(platform.command().finish().succeeded().err()).doesNotContain("virga:");
        assertThat(children).isNotEmpty().noneMatch(Command::runs);
        assertThat(data.resolve("run")).isEmptyDirectory();
    }

    @Test
    @Order(5)
    void aRestartKeepsTokenProjectsAndEditsEvenIfPostgresMustMove() throws IOException {
        String token = platform.token();
        RunningPlatform byOldLink = platform.signedInByLink();
        try (ServerSocket taken = new ServerSocket(firstPostgresPort, 1, InetAddress.getLoopbackAddress())) {
            restart();
            assertThat(platform.postgresPort()).isNotEqualTo(taken.getLocalPort());
        }
        assertThat(platform.token()).isEqualTo(token);
        byOldLink.projects().get().then().statusCode(401);
        assertThat(platform.rows("kept", Shop.NAMES)).containsExactly("rope", "杖");
        assertThat(platform.rows("example", HIGH)).containsExactly("1");
    }

    @Test
    @Order(6)
    void afterAKillNothingStaysBehindAndADeletedExampleStaysDeleted() throws IOException {
        platform.projects().delete("/example").then().statusCode(204);
        List<ProcessHandle> children = platform.command().descendants();

        platform.process("bin/postgres").destroyForcibly();
        platform.command().process().destroyForcibly();
        Command.waitUntil("the services stop", () -> children.stream().noneMatch(Command::runs));
        restart();

        assertThat(platform.rows("kept", Shop.NAMES)).containsExactly("rope", "杖");
        platform.projects().get("/example").then().statusCode(404);
    }

    @Test
    @Order(7)
    void aStartStopsWhatOutlivedAKillAndOpensTheDataAlsoWhereNamespacesAreForbidden() throws IOException {
        Path tools = Files.createDirectory(folder.resolve("tools"));
        Files.writeString(tools.resolve("unshare"), "#!/bin/sh\nexit 1\n")
                .toFile()
                .setExecutable(true);
        // Without the shell that watches over them, the children outlive a kill.
        platform.process("trap").destroyForcibly();
        List<ProcessHandle> children = platform.command().process().children().toList();
        platform.command().process().destroyForcibly();
        platform.close();
        assertThat(children).filteredOn(Command::runs).hasSize(6);

        platform = RunningPlatform.start(up(0).with("PATH", tools + ":" + System.getenv("PATH")), data);

        assertThat(children).noneMatch(Command::runs);
        assertThat(platform.rows("kept", Shop.NAMES)).containsExactly("rope", "杖");
    }

    @Test
    @Order(8)
    void aLostKeyIsNotReplacedByANewOne() throws IOException {
        platform.command().terminate().succeeded();
        Files.delete(data.resolve("secrets/secret-key"));
        up(0).run().failed(1, "secret-key is missing", "backup");
    }

    private static void restart() throws IOException {
        platform.close();
        platform = RunningPlatform.start(up(platform.address().getPort()), data);
    }

    /** As a terminal runs it: at the head of a process group, and not deaf to SIGINT. */
    private static Command up(int port) {
        return Command.of(
                "env", "--default-signal=INT", "setsid", Command.LAUNCHER, "up", "--port", port, "--data", data);
    }
}
