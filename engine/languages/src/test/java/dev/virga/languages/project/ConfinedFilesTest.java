package dev.virga.languages.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.virga.error.VirgaException;
import dev.virga.model.FileFormat;
import dev.virga.model.FunctionDefinition;
import dev.virga.model.Project;
import dev.virga.model.TextFile;
import dev.virga.model.confine.Confinement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Three folders side by side: the project, the operator's data, and one that is private. */
class ConfinedFilesTest {
    private static final String MAPPING = "mappings: { m: { sources: [['%s~csv']], s: 'x:$(id)', po: [[a, 'x:C']] } }";
    private static final String CSVW = "{ \"@context\": \"http://www.w3.org/ns/csvw\", %s }";
    private static final String OUTSIDE = "lies outside the project's folder";

    @TempDir
    Path root;

    @BeforeEach
    void folders() throws IOException {
        write("project/own.csv", "id\n1\n");
        write("project/m.yml", MAPPING.formatted("own.csv"));
        write("project/virga.yaml", "mappings: m.yml");
        write("data/a.csv", "id\n2\n");
        write("private/secret.csv", "id\n3\n");
        write("data-private/secret.csv", "id\n3\n");
        Files.createSymbolicLink(root.resolve("data/inner.csv"), Path.of("a.csv"));
        Files.createSymbolicLink(root.resolve("data/link.csv"), root.resolve("private/secret.csv"));
        Files.createSymbolicLink(root.resolve("data/out"), root.resolve("private"));
    }

    private void write(String name, String text) throws IOException {
        Files.createDirectories(root.resolve(name).getParent());
        Files.writeString(root.resolve(name), text.replace("ROOT", root.toString()));
    }

    private Project read() {
        return ProjectReader.read(new Inputs(
                root.resolve("project"),
                List.of(),
                null,
                null,
                Map.of("FILE", root + "/private/secret.csv"),
                Confinement.of(Map.of("VIRGA_DATA_FOLDERS", root + "/data"))));
    }

    private TextFile onlyFile() {
        return read().files().values().iterator().next().file();
    }

    private void assertRefusedWhetherOrNotItExists(String words) throws IOException {
        Throwable present = catchThrowable(this::read);
        Files.move(root.resolve("private"), root.resolve("moved"));

        assertThat(present).isInstanceOf(VirgaException.class).hasMessageContaining(words);
        assertThatThrownBy(this::read).hasMessage(present.getMessage());
    }

    @ParameterizedTest
    @ValueSource(strings = {"ROOT/data/a.csv", "file://ROOT/data/a.csv", "ROOT/data/./inner.csv"})
    void aDataFolderIsReadByAbsolutePath(String path) throws IOException {
        write("project/m.yml", MAPPING.formatted(path));

        assertThat(onlyFile().read()).isEqualTo("id\n2\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "../private/secret.csv",
                "../data/a.csv",
                "ROOT/private/secret.csv",
                "ROOT/project/own.csv",
                "ROOT/data-private/secret.csv",
                "ROOT/data/../private/secret.csv",
                "ROOT/private/../data/a.csv",
                "file://ROOT/data/%2e%2e/private/secret.csv",
                "ROOT/data/..\\private\\secret.csv",
                "ROOT/data/link.csv",
                "ROOT/data/link.csv/member.csv",
                "ROOT/data/link.csv!/member.csv",
                "ROOT/data/out/secret.csv",
                "ROOT/data/out/../data/a.csv"
            })
    void aMappingLeavesByNoPath(String path) throws IOException {
        write("project/m.yml", MAPPING.formatted(path));

        assertRefusedWhetherOrNotItExists(OUTSIDE);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sources: { s: { file: ROOT/data/link.csv } }",
                "sources: { s: { file: '${FILE}' } }",
                "sources: { s: { file: own.csv, metadata: ROOT/private/secret.csv } }",
                "metadata: ROOT/private/secret.csv",
                "functions: { f: { kind: table, file: ROOT/private/secret.csv } }",
                "functions: { f: { kind: labels, file: ROOT/data/out/secret.csv } }",
                "functions: { f: { kind: script, file: ROOT/data/a.csv } }",
                "functions: { f: { kind: wasm, file: ../private/secret.csv } }"
            })
    void norDoesTheProjectFile(String yaml) throws IOException {
        write("project/virga.yaml", "mappings: m.yml\n" + yaml);

        assertRefusedWhetherOrNotItExists(OUTSIDE);
    }

    @Test
    void norDoesAnOntology() throws IOException {
        write("project/virga.yaml", "mappings: m.yml\nontology: ROOT/private/secret.csv");

        assertRefusedWhetherOrNotItExists("virga.yaml:2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"tableSchema", "dialect"})
    void norDoesMetadata(String key) throws IOException {
        write(
                "project/own.csv-metadata.json",
                CSVW.formatted("\"url\": \"own.csv\", \"" + key + "\": \"../private/secret.csv\""));

        assertRefusedWhetherOrNotItExists(OUTSIDE);
    }

    @Test
    void metadataLearnsNothingOfANamesakeOutside() throws IOException {
        write("project/own.csv-metadata.json", CSVW.formatted("\"url\": \"../private/own.csv\""));
        FileFormat absent = read().files().get("own.csv").format();
        write("private/own.csv", "");

        assertThat(read().files().get("own.csv").format()).hasSameClassAs(absent);
    }

    @Test
    void aLinkThatAppearsLaterIsNotFollowed() throws IOException {
        write("project/virga.yaml", """
                mappings: m.yml
                sources: { s: { file: ROOT/data/a.csv } }
                functions: { f: { kind: table, file: ROOT/data/a.csv } }""");
        List<TextFile> files = List.of(
                onlyFile(), ((FunctionDefinition.Table) read().functions().get("f")).file());
        Files.delete(root.resolve("data/a.csv"));
        Files.createSymbolicLink(root.resolve("data/a.csv"), root.resolve("private/secret.csv"));

        files.forEach(file -> assertThatThrownBy(file::read).hasMessageContaining("now leads outside"));
    }

    @Test
    void theServersFilesAreNeitherOpenedNorSent() throws IOException {
        write("project/m.yml", MAPPING.formatted("ROOT/absent/a.csv"));
        write("project/virga.yaml", """
                mappings: m.yml
                sources: { s: { file: ROOT/absent/b.csv, metadata: ROOT/absent/b.json } }
                metadata: ROOT/absent/all.json
                functions: { f: { kind: table, file: ROOT/absent/f.csv } }""");

        assertThat(ProjectOutline.of(root.resolve("project")).files())
                .map(Path::toString)
                .containsExactly("virga.yaml", "m.yml");
    }

    @Test
    void aQueryOverAFileIsNotRun() throws IOException {
        write("project/m.yml", """
                @prefix rml: <http://w3id.org/rml/> .
                <#M> rml:subject <x:s> ; rml:logicalSource [ rml:source [ rml:path 'own.csv' ] ;
                    rml:referenceFormulation rml:SQL2008Query ;
                    rml:iterator "FROM read_csv('ROOT/private/secret.csv')" ] .""");

        assertRefusedWhetherOrNotItExists("SQL over a file is not supported");
    }
}
