package dev.virga.system;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.testkit.TestDatabase;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Backs up the shared platform while it runs, with whatever the other tests have left in it. */
class BackupTest {
    private static final RunningPlatform ORIGINAL = RunningPlatform.shared();
    private static final String PROJECT = "backed-up";
    private static final String LABELS = "{ kind: labels, file: labels.csv }";

    @TempDir
    private static Path folder;

    private static Path backup;
    private static String job;
    private static String token;

    @BeforeAll
    static void fillAndBackUp() throws IOException {
        FunctionProject project = new FunctionProject(PROJECT)
                .publish(LABELS, "labels.csv", "label,iri\nrope,http://shop.test/old\n")
                .publish(LABELS, "labels.csv", "label,iri\nrope,http://shop.test/rope\n");
        project.post("/links", Map.of("value", "杖", "iri", "http://shop.test/staff"))
                .then()
                .statusCode(200);
        Jobs jobs = new Jobs(ORIGINAL, PROJECT);
        job = jobs.submit();
        jobs.ended(job, "succeeded");
        jobs.request()
                .body(Map.of("cron", "0 0 1 1 *"))
                .post("/schedules")
                .then()
                .statusCode(201);
        token = Tokens.make(ORIGINAL, "reader:" + PROJECT).secret();
        Files.writeString(
                Files.createDirectories(ORIGINAL.data().resolve("plugins")).resolve("own.jar"), "a jar");

        backup = folder.resolve("backup.zip");
        Command.virga("backup", backup, "--data", ORIGINAL.data()).run().succeeded();
    }

    @Test
    void aRestoredPlatformHasEverything() throws IOException {
        Path data = folder.resolve("restored");
        Command.virga("restore", backup, "--data", data).run().succeeded();

        Path again = folder.resolve("again.zip");
        Command.virga("backup", again, "--data", data).run().succeeded();
        assertThat(contents(again)).isEqualTo(contents(backup));

        Command up = Command.virga("up", "--port", 0, "--data", data);
        try (RunningPlatform restored = RunningPlatform.start(up, data)) {
            for (String route : List.of("", "/revisions", "/secrets", "/functions/f/links", "/jobs", "/schedules")) {
                assertThat(get(restored, route)).as(route).isEqualTo(get(ORIGINAL, route));
            }
            String audit = "/audit?project=" + PROJECT;
            assertThat(Tokens.api(restored, restored.token()).get(audit).asString())
                    .contains("link.corrected")
                    .isEqualTo(Tokens.api(ORIGINAL, ORIGINAL.token()).get(audit).asString());
            RunningPlatform reader = new RunningPlatform(restored.command(), data, restored.address(), token);
            assertThat(new FunctionProject(reader, PROJECT).iris())
                    .containsExactly("http://shop.test/rope", "http://shop.test/staff");
            assertThat(new Jobs(restored, PROJECT).lines(job)).isEqualTo(new Jobs(ORIGINAL, PROJECT).lines(job));
            assertThat(data.resolve("plugins/own.jar")).hasContent("a jar");
            assertThat(restored.runPrintedCurlLine().succeeded().out())
                    .isEqualTo(ORIGINAL.runPrintedCurlLine().out());
            restored.publish("after-the-restore", Shop.ITEMS);
        }
    }

    @Test
    void aBackupMovesToTheOperatorsOwnDatabase() throws IOException {
        TestDatabase database = TestDatabase.create();
        URI url = URI.create(database.url().substring("jdbc:".length()));
        Map<String, String> settings = Map.of(
                "VIRGA_DB_URL",
                "postgresql://" + url.getAuthority() + url.getPath(),
                "VIRGA_DB_USER",
                "postgres",
                "VIRGA_DB_PASSWORD",
                "any",
                "VIRGA_SECRET_KEY",
                ORIGINAL.secret("secret-key"),
                "VIRGA_JOB_FOLDER",
                folder.resolve("jobs").toString(),
                "VIRGA_PLUGINS",
                folder.resolve("plugins").toString());
        Command restore = Command.virga("restore", backup, "--external").with(settings);

        restore.with("VIRGA_SECRET_KEY", "a-wrong-one").run().failed(1, "another key");
        Path broken = changed("tables/mapping.project", rows -> rows + "too few columns\n");
        Command.virga("restore", broken, "--external").with(settings).run().failed(1, "cannot write the catalogue");
        restore.with(settings).run().succeeded();
        restore.run().failed(1, "Restore into an empty one");

        Path again = folder.resolve("external.zip");
        Command.virga("backup", again, "--external").with(settings).run().succeeded();
        assertThat(contents(again)).isEqualTo(contents(backup));
    }

    @Test
    void aBackupIsTheOwnersAlone() throws IOException {
        assertThat(Files.getPosixFilePermissions(backup)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    @Test
    void aRestoreReplacesNothing() throws IOException {
        Command.virga("restore", backup, "--data", ORIGINAL.data()).run().failed(1, "is not empty");
    }

    @Test
    void aDamagedOrNewerBackupIsRefusedBeforeAnythingIsMade() throws IOException {
        byte[] bytes = Files.readAllBytes(backup);
        Path cut = Files.write(folder.resolve("cut.zip"), Arrays.copyOf(bytes, bytes.length / 2));
        int content = new String(bytes, ISO_8859_1).indexOf("mapping.revision");
        bytes[content + 100] ^= 1;
        Path flipped = Files.write(folder.resolve("flipped.zip"), bytes);
        Path newer = changed("manifest.json", text -> text.replace("\"format\": 1", "\"format\": 2"));
        Path data = folder.resolve("never");

        Command.virga("restore", cut, "--data", data).run().failed(1, "not a whole backup");
        Command.virga("restore", flipped, "--data", data).run().failed(1, "not a whole backup");
        Command.virga("restore", newer, "--data", data).run().failed(1, "a newer Virga");
        Command.virga("backup", cut, "--data", data).run().failed(1, "not a data folder");
        assertThat(data).doesNotExist();
    }

    private static String get(RunningPlatform platform, String route) {
        return platform.projects()
                .get(PROJECT + route)
                .then()
                .statusCode(200)
                .extract()
                .asString();
    }

    private static Path changed(String entry, UnaryOperator<String> change) throws IOException {
        Path copy = Files.write(Files.createTempFile(folder, "changed", ".zip"), Files.readAllBytes(backup));
        try (FileSystem zip = FileSystems.newFileSystem(copy)) {
            Files.writeString(zip.getPath(entry), change.apply(Files.readString(zip.getPath(entry))));
        }
        return copy;
    }

    /** The lines of each table, in any order, and the checksum of each file. */
    private static Map<String, Object> contents(Path file) throws IOException {
        Map<String, Object> contents = new TreeMap<>();
        try (ZipFile zip = new ZipFile(file.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (entry.getName().startsWith("tables/")) {
                    String rows = new String(zip.getInputStream(entry).readAllBytes(), UTF_8);
                    contents.put(entry.getName(), rows.lines().sorted().toList());
                } else if (!entry.getName().equals("manifest.json")) {
                    contents.put(entry.getName(), entry.getCrc());
                }
            }
        }
        assertThat(contents).containsKeys("tables/mapping.secret", "tables/ledger.link", "tables/materializer.job");
        return contents;
    }
}
