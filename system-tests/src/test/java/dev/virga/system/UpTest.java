package dev.virga.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hamcrest.Matchers.equalTo;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code virga up} sets up, and what it refuses. */
class UpTest {
    private static final RunningPlatform platform = RunningPlatform.shared();

    @TempDir
    Path folder;

    @Test
    void thePrintedCurlLineJoinsTheSpellingsOfAMountain() throws IOException {
        assertThat(platform.runPrintedCurlLine().succeeded().lines())
                .containsExactly(
                        "mountain,height,trailhead,ascents",
                        "http://dbpedia.org/resource/Mount_Fuji,3776,Fujinomiya,3",
                        "http://dbpedia.org/resource/Mount_Kita,3193,Hirogawara,1",
                        "http://dbpedia.org/resource/Mount_Yari,3180,Kamikochi,1");
    }

    @Test
    void thePrintedLinkMakesItsHolderAdminAtEveryService() throws IOException {
        RunningPlatform signedIn = platform.signedInByLink();

        assertThat(platform.signInLink())
                .isEqualTo(platform.address() + "/#/sign-in?token=" + signedIn.token())
                .matches(".*=[0-9a-f]{64}");
        signedIn.projects().basePath("/api/v1").get("/me").then().body("kind", equalTo("admin"));
        for (String route : List.of("/secrets", "/functions", "/jobs")) {
            signedIn.projects().get("/example" + route).then().statusCode(200);
        }
        assertThat(signedIn.rows("example", "SELECT (1 AS ?one) {}")).containsExactly("1");
    }

    @Test
    void eachServiceIsAProcessOfItsOwn() {
        assertThat(Stream.of(
                                "/gateway/",
                                "/mapping-service/",
                                "/query-service/",
                                "/uri-function-service/",
                                "/materializer-service/",
                                "bin/postgres")
                        .map(platform::process))
                .doesNotHaveDuplicates();
    }

    @Test
    void noSecretIsOnACommandLineOrInTheOutputOrLogs() throws IOException {
        List<String> secrets = new ArrayList<>(List.of(platform.token(), Shop.PASSWORD));
        for (Path file : filesIn("secrets")) {
            assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
            secrets.add(Files.readString(file).strip());
        }
        List<String> shown = new ArrayList<>(
                List.of(platform.command().out(), platform.command().err()));
        platform.command()
                .descendants()
                .forEach(child -> shown.add(child.info().commandLine().orElse("")));
        for (Path log : filesIn("logs")) {
            shown.add(Files.readString(log));
        }
        assertThat(secrets).hasSize(6);
        assertThat(String.join("\n", shown)).doesNotContain(secrets);
        assertThat(String.join("\n", shown))
                .containsOnlyOnce(platform.signedInByLink().token());
    }

    @Test
    void postgresIsDurableOnLoopbackAndAsksEveryoneForAPassword() throws IOException, SQLException {
        try (Connection connection = platform.connect("postgres", "postgres", platform.secret("postgres-password"));
                Statement sql = connection.createStatement();
                ResultSet row = sql.executeQuery("""
                        SELECT concat_ws(' ', current_setting('fsync'), current_setting('synchronous_commit'),
                          current_setting('listen_addresses'), current_setting('server_encoding'),
                          (SELECT string_agg(DISTINCT auth_method, ',') FROM pg_hba_file_rules))
                        """)) {
            row.next();
            assertThat(row.getString(1)).isEqualTo("on on 127.0.0.1 UTF8 scram-sha-256");
        }
        assertThatThrownBy(() -> platform.connect("postgres", "postgres", "wrong"))
                .hasMessageContaining("authentication");
    }

    @Test
    void theExamplesRoleCanNeitherWriteNorEnterTheCatalogue() throws IOException, SQLException {
        String password = platform.secret("example-password");
        try (Connection connection = platform.connect("example", "example", password);
                Statement sql = connection.createStatement()) {
            for (String write : List.of("DELETE FROM peaks", "CREATE TABLE mine (id integer)")) {
                assertThatThrownBy(() -> sql.execute(write)).hasMessageContaining("permission denied");
            }
        }
        assertThatThrownBy(() -> platform.connect("virga", "example", password))
                .hasMessageContaining("permission denied");
    }

    @Test
    void aBusyPortIsNamed() throws IOException {
        int port = platform.address().getPort();
        Command.virga("up", "--port", port, "--data", folder).run().failed(1, "port " + port, "--port");
    }

    @Test
    void aDataFolderInUseIsRefusedAndItsPlatformLeftAlone() throws IOException {
        Command.virga("up", "--port", 0, "--data", platform.data()).run().failed(1, "in use", "--data");
        assertThat(platform.runPrintedCurlLine().out()).contains("Mount_Fuji");
    }

    @Test
    void aServiceThatCannotStartEndsTheStartAndItsLogIsNamed() throws IOException {
        Command.virga("up", "--port", 0, "--data", folder)
                .with("QUARKUS_HTTP_IO_THREADS", "many")
                .run()
                .failed(1, "query-service stopped unexpectedly", "query-service.log");
        assertThat(folder.resolve("logs/query-service.log")).content().contains("many");
        assertThat(folder.resolve("postgres/data/postmaster.pid")).doesNotExist();
    }

    @Test
    void aDataFolderOfALaterFormatIsRefused() throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("virga")).resolve("virga-format"), "2\n");
        Command.virga("up", "--port", 0).with("XDG_DATA_HOME", folder).run().failed(1, "format 2", "newer Virga");
    }

    @Test
    void aFolderWithOthersFilesInTheWayIsRefused() throws IOException {
        Files.createDirectory(folder.resolve("postgres"));
        Command.virga("up", "--port", 0, "--data", folder).run().failed(1, "not Virga's");
    }

    private static List<Path> filesIn(String name) throws IOException {
        try (Stream<Path> files = Files.list(platform.data().resolve(name))) {
            return files.toList();
        }
    }
}
