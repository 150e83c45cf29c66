package dev.virga.system;

import static dev.virga.system.RunningPlatform.problem;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.system.Command.Outcome;
import io.restassured.response.Response;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Mappings that name their own files, on the command line and on the platform. */
class FilesTest {
    private static final Path HUTS = Command.HOME.resolve("examples/huts");
    private static final String MAPPING = """
            mappings:
              things:
                sources: [[%s]]
                s: http://example.org/$(id)
                po: [[a, http://example.org/Thing]]
            """;

    @TempDir
    Path folder;

    @Test
    void theExampleIsPushedWithItsDataAndMetadata() throws IOException {
        RunningPlatform platform = RunningPlatform.shared();
        platform.push(HUTS).run().succeeded();

        assertThat(platform.rows("huts", Files.readString(HUTS.resolve("open-in-june.rq"))))
                .containsExactly("Birch Hut,Lake Loop", "Birch Hut,Ridge Way", "Larch Lodge,Ridge Way");
    }

    @Test
    void aLooseMappingNeedsNoDatabaseAndLostOutputIsAWarning() throws IOException {
        Files.writeString(folder.resolve("things.json"), "{\"things\": [{\"id\": 1}]}");
        Path mapping =
                Files.writeString(folder.resolve("m.yml"), MAPPING.formatted("things.json~jsonpath, '$.thing[*]'"));

        Outcome query = Command.virga("query", "-m", mapping, "-e", "SELECT ?s { ?s ?p ?o }")
                .run()
                .succeeded();
        Outcome dump = Command.virga("materialize", "-m", mapping).run().succeeded();

        assertThat(query.lines()).containsExactly("?s");
        assertThat(List.of(query.err(), dump.err()))
                .allSatisfy(err -> assertThat(err).contains("warning: ", "things.json", "$.thing[*]"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            big.json~jsonpath, '$' | {"id": 1, "a": [ | {"b":1}, | 0]}
            big.xml~xpath, /a      | <a><id>1</id>    | <b>1</b> | </a>
            """)
    void aRecordThatWouldFillTheHeapIsRefusedBeforeItDoes(String source, String start, String item, String end)
            throws IOException {
        Files.writeString(folder.resolve(source.replaceFirst("~.*", "")), start + item.repeat(3_000_000) + end);
        Path mapping = Files.writeString(folder.resolve("m.yml"), MAPPING.formatted(source));

        Command.virga("materialize", "-m", mapping)
                .with("JAVA_OPTS", "-Xmx64m -XX:+ExitOnOutOfMemoryError")
                .run()
                .failed(1, "does not fit in memory");
    }

    @Test
    void aMappingOnThePlatformReachesNoFileOutsideItsProject() throws IOException {
        RunningPlatform platform = RunningPlatform.shared();
        Path outside = Files.writeString(folder.resolve("outside.csv"), "id\n1\n");

        for (String path : List.of(outside.toString(), "file://" + outside, "../".repeat(12) + outside)) {
            Response reply = platform.projects()
                    .contentType("application/zip")
                    .body(zip(Map.of("virga.yaml", "mappings: m.yml", "m.yml", MAPPING.formatted(path + "~csv"))))
                    .put("/confined");
            problem(reply, 422, "invalid-project");
            assertThat(reply.asString()).contains("lies outside the project's folder");
        }
    }

    private static byte[] zip(Map<String, String> files) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue().getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }
}
