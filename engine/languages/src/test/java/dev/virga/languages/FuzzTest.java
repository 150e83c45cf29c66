package dev.virga.languages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.languages.project.Inputs;
import dev.virga.languages.project.ProjectReader;
import dev.virga.languages.syntax.Templates;
import dev.virga.model.TermMap.Slot;
import dev.virga.model.TermType;
import dev.virga.model.confine.Confinement;
import dev.virga.testkit.Fuzzer;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No input crashes or hangs a reader. The good inputs are in {@code resources/fuzz}. */
class FuzzTest {

    @TempDir
    Path folder;

    @BeforeEach
    void writeData() throws IOException {
        for (String name : List.of("a.csv", "b.csv", "a.json", "a.xml", "a.xlsx", "f.js")) {
            write(name, "id,name\n1,a\n");
        }
        write("one.dl", "<x:C>(<x:{?id}>) :- db.t(id: ?id) .");
    }

    @ParameterizedTest
    @ValueSource(strings = {"rules.dl", "wells.obda", "people.yarrrml", "r2rml.ttl", "rml.ttl", "csvw.json"})
    void mappings(String name) throws Exception {
        write("virga.yaml", """
            sources: { db: { url: "jdbc:postgresql:db" }, peaks: { file: a.csv } }
            functions: { peak: { kind: template, template: "http://example.org/{name}/{range}" } }
            baseIri: http://example.org/
            mappings: %s
            """.formatted(name));
        Fuzzer.fuzz(name, good(name), text -> read(name, text));
    }

    @Test
    void theProjectFile() throws Exception {
        Fuzzer.fuzz("virga.yaml", good("virga.yaml"), text -> read("virga.yaml", text));
    }

    @Test
    void templates() throws Exception {
        Fuzzer.fuzz(
                "template",
                "http://example.org/{id}/a%20b/{\"first \\{name\\}\"}-{n}?q={é}#x",
                text -> Templates.termMap(
                        TermType.IRI,
                        Templates.parse(
                                text,
                                slot -> new Slot(slot, true),
                                problem -> new VirgaException(ErrorCode.INVALID_MAPPING, problem))));
    }

    /** Confined, so that no spoilt path leaves the test's folder. */
    private void read(String name, String text) throws IOException {
        write(name, text);
        ProjectReader.read(new Inputs(folder, List.of(), null, null, Map.of("SECRET", "s"), Confinement.of(Map.of())));
    }

    private void write(String name, String text) throws IOException {
        Files.write(folder.resolve(name), text.getBytes(UTF_8));
    }

    private static String good(String name) throws IOException {
        try (InputStream bytes = requireNonNull(FuzzTest.class.getResourceAsStream("/fuzz/" + name))) {
            return new String(bytes.readAllBytes(), UTF_8);
        }
    }
}
