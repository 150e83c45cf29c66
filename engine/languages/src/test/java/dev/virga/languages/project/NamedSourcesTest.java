package dev.virga.languages.project;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.model.CsvDialect;
import dev.virga.model.DataFile;
import dev.virga.model.Database;
import dev.virga.model.FileFormat;
import dev.virga.model.Project;
import dev.virga.model.Relation;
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
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files and databases that mappings name themselves. */
class NamedSourcesTest {
    private static final String RML = """
            @prefix rr: <http://www.w3.org/ns/r2rml#> . @prefix rml: <http://semweb.mmlab.be/ns/rml#> .
            @prefix ql: <http://semweb.mmlab.be/ns/ql#> .
            @prefix d2rq: <http://www.wiwiss.fu-berlin.de/suhl/bizer/D2RQ/0.1#> .
            <#M> rml:logicalSource [ %s ] ; rr:subjectMap [ rr:template 'x:{id}' ; rr:class <x:C> ] .
            """;
    private static final String TABLE =
            "{ \"url\": \"%s\", \"tableSchema\": { \"columns\": [{ \"titles\": \"id\", \"datatype\": \"integer\" }] } }";

    @TempDir
    Path root;

    private Path folder;

    @BeforeEach
    void writeData() throws IOException {
        folder = root.resolve("project");
        write("data/a.csv", "id\n1\n");
        write("data/b.csv", "id\n2\n");
        write("../outside.csv", "id\n3\n");
        mapping("a.ttl", "data/a.csv");
        mapping("b.ttl", "data/b.csv");
    }

    private void write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(folder.resolve(name), text);
    }

    private void mapping(String name, String file) throws IOException {
        write(name, RML.formatted("rml:source '" + file + "' ; rml:referenceFormulation ql:CSV"));
    }

    private void connection(String name, String url) throws IOException {
        write(
                name,
                RML.formatted("rr:tableName 't' ; rml:source [ a d2rq:Database ; d2rq:jdbcDSN '" + url
                        + "' ; d2rq:username 'ann' ; d2rq:password 'hunter2' ]"));
    }

    private void metadata(String name, String... urls) throws IOException {
        List<String> tables = List.of(urls).stream().map(TABLE::formatted).toList();
        write(name, "{ \"@context\": \"http://www.w3.org/ns/csvw\", \"tables\": " + tables + " }");
    }

    private Project read(String yaml) throws IOException {
        write("virga.yaml", yaml);
        return ProjectReader.read(new Inputs(folder, List.of(), null, null, Map.of()));
    }

    private Project confined() {
        return ProjectReader.read(new Inputs(folder, List.of(), null, null, Map.of(), Confinement.of(Map.of())));
    }

    private static List<String> sourcesOf(Project project) {
        return project.rules().stream()
                .map(rule -> rule.body().getFirst().source())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"../data/a.csv", "data/a.csv", "./data/../data/a.csv", "..\\\\data\\\\a.csv", "file:data/a%2Ecsv"
            })
    void oneFileIsOneSourceHoweverItIsSpelt(String spelling) throws IOException {
        mapping("maps/m.ttl", spelling);
        Project project = read("mappings: [a.ttl, maps/m.ttl]");

        assertThat(project.files()).containsOnlyKeys("a.csv");
        assertThat(project.files().get("a.csv").file().name()).isEqualTo("data/a.csv");
    }

    @Test
    void aFileIsLookedForBesideTheMappingThenInTheProjectThenInTheWorkingDirectory() throws IOException {
        mapping("maps/m.ttl", "pom.xml");
        write("virga.yaml", "mappings: maps/m.ttl");
        assertThatThrownBy(this::confined).hasMessageContaining("there is no file 'pom.xml' beside maps/m.ttl");
        assertThat(read("mappings: maps/m.ttl").files().get("pom.xml").file().path())
                .isEqualTo(Path.of("pom.xml"));

        for (String nearer : List.of("pom.xml", "maps/pom.xml")) {
            write(nearer, "id\n");
            assertThat(read("mappings: maps/m.ttl")
                            .files()
                            .get("pom.xml")
                            .file()
                            .path())
                    .isEqualTo(folder.resolve(nearer));
        }
    }

    @Test
    void theWorkingDirectoryAsRootComesFirstOnlyWhereItMayBeRead() throws IOException {
        write("pom.xml", "id\n");
        write("m.ttl", """
                @prefix rml: <http://w3id.org/rml/> .
                <#M> rml:subject <x:s> ; rml:logicalSource [ rml:referenceFormulation rml:CSV ;
                    rml:source [ rml:root rml:CurrentWorkingDirectory ; rml:path 'pom.xml' ] ] .
                """);
        assertThat(read("mappings: m.ttl").files().get("pom.xml").file().path().toAbsolutePath())
                .isEqualTo(Path.of("pom.xml").toAbsolutePath());
        assertThat(confined().files().get("pom.xml").file().path()).isEqualTo(folder.resolve("pom.xml"));
    }

    @Test
    void filesOfOneNameStayApart() throws IOException {
        write("old/a.csv", "id\n");
        mapping("old/m.ttl", "a.csv");

        assertThat(sourcesOf(read("mappings: [a.ttl, old/m.ttl]"))).containsExactly("a.csv", "a.csv#2");
    }

    @Test
    void aFileSourcesOptionsApplyToEveryMappingThatNamesTheFile() throws IOException {
        mapping("data/m.ttl", "a.csv");
        Project project = read("""
                sources: { log: { file: ./data/a.csv, delimiter: ":", encoding: latin-1 } }
                mappings: [a.ttl, data/m.ttl, b.ttl]""");

        assertThat(sourcesOf(project)).containsExactly("log", "log", "b.csv");
        assertThat(project.files().get("log").format()).isEqualTo(new FileFormat.Csv(CsvDialect.delimitedBy(":")));
        assertThat(project.files().values()).map(DataFile::encoding).containsExactly(ISO_8859_1, null);
    }

    @Test
    void optionsThatDisagreeAreNotChosenBetween() {
        assertThatThrownBy(() -> read("""
                        sources: { x: { file: data/a.csv, delimiter: ":" }, y: { file: data/a.csv, delimiter: ";" } }
                        mappings: a.ttl"""))
                .hasMessageStartingWith("a.ttl: the sources x, y give different options for data/a.csv");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            m.json                   | data/a.csv data/b.csv | metadata: m.json                                       | 2
            m.json                   | data/a.csv data/b.csv | sources: { a: { file: data/a.csv, metadata: m.json } } | 1
            data/csv-metadata.json   | a.csv b.csv           |                                                        | 2
            data/a.csv-metadata.json | a.csv                 |                                                        | 1
            data/csv-metadata.json   | other.csv             |                                                        | 0
            """)
    void metadataAppliesToTheFilesThatItDescribes(String name, String urls, String setting, int described)
            throws IOException {
        metadata(name, urls.split(" "));
        Project project = read("mappings: [a.ttl, b.ttl]\n" + (setting == null ? "" : setting));

        assertThat(project.files().values())
                .filteredOn(file -> file.format() instanceof FileFormat.Csvw)
                .hasSize(described);
        assertThat(ProjectOutline.of(folder).files()).contains(Path.of(name));
    }

    @Test
    void metadataThatDescribesNothingIsAWarning() throws IOException {
        metadata("m.json", "data/other.csv");

        assertThat(read("mappings: a.ttl\nmetadata: m.json").warnings())
                .singleElement()
                .asString()
                .startsWith("m.json: this metadata describes no CSV file");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mappings: m.json                                                  | true
            mappings: m.json~csvwMode: minimal                                | false
            mappings: { file: m.json, csvwMode: minimal }                     | false
            mappings: { file: m.json, csvwMode: standard }~csvwMode: minimal  | true
            """)
    void theModeOfCsvwIsTheMappingsOrElseTheProjects(String yaml, boolean standard) throws IOException {
        metadata("m.json", "data/a.csv");

        assertThat(read(yaml.replace('~', '\n')).rules().toString().contains("csvw#TableGroup"))
                .isEqualTo(standard);
    }

    @Test
    void datalogReadsAFileOfAnyFormat() throws IOException {
        for (String name : List.of("a.xlsx", "a.parquet", "a.jsonl.gz", "a.dat")) {
            write(name, "");
        }
        write("m.dl", "<x:C>(<x:{?id}>) :- d(id: ?id) .");
        Project project = read("""
                sources:
                  a: { file: a.xlsx, sheet: Two }
                  b: { file: a.parquet }
                  c: { file: a.jsonl.gz }
                  d: { file: a.dat, format: xml, iterator: "//n:row", namespaces: { n: "urn:n" } }
                mappings: m.dl""");

        assertThat(project.files().values())
                .map(DataFile::format)
                .containsExactly(
                        new FileFormat.Excel("Two"),
                        new FileFormat.Parquet(),
                        new FileFormat.Json(true),
                        new FileFormat.Xml(Map.of("n", "urn:n")));
        assertThat(project.rules().getFirst().body().getFirst().relation())
                .isEqualTo(new Relation.File("//n:row", List.of()));
    }

    @Test
    void eachDistinctConnectionOfTheMappingsIsASource() throws IOException {
        connection("a.ttl", "jdbc:postgresql:one");
        connection("b.ttl", "jdbc:postgresql:two?password=hunter2");
        connection("c.ttl", "jdbc:postgresql:one");
        Project project = read("mappings: [a.ttl, b.ttl, c.ttl]");

        assertThat(sourcesOf(project))
                .map(name -> project.sources().get(name).url())
                .containsExactly("jdbc:postgresql:one", "jdbc:postgresql:two?password=hunter2", "jdbc:postgresql:one");
        assertThat(project.sources()).hasSize(2);
        assertThat(project.toString()).doesNotContain("hunter2");
    }

    @Test
    void theUsersDatabaseOverridesAMappingsOwn() throws IOException {
        connection("a.ttl", "jdbc:postgresql:own");
        Project chosen = read("sources: { x: { url: x }, y: { url: y } }\nmappings: { file: a.ttl, source: y }");
        Project given =
                ProjectReader.read(new Inputs(null, List.of(folder.resolve("a.ttl")), "jdbc:other", null, Map.of()));

        assertThat(sourcesOf(chosen)).containsExactly("y");
        assertThat(chosen.sources()).containsOnlyKeys("x", "y");
        assertThat(given.sources().values()).containsExactly(new Database("db", "jdbc:other", null, null));
    }

    @Test
    void aMappingExpandsNoVariable() throws IOException {
        connection("a.ttl", "jdbc:postgresql:${PATH}");
        write("virga.yaml", "mappings: a.ttl");

        assertThat(ProjectReader.read(new Inputs(folder, List.of(), null, null, Map.of("PATH", "secret")))
                        .sources()
                        .values())
                .map(Database::url)
                .containsExactly("jdbc:postgresql:${PATH}");
    }

    @Test
    void theOutlineHasTheFilesThatMappingsAndMetadataName() throws IOException {
        mapping("maps/m.ttl", "../data/a.csv");
        write("schema.json", "{ \"@context\": \"http://www.w3.org/ns/csvw\", \"columns\": [{ \"titles\": \"id\" }] }");
        write(
                "b.json",
                "{ \"@context\": \"http://www.w3.org/ns/csvw\", \"url\": \"data/b.csv\", \"tableSchema\": \"schema.json\" }");
        connection("db.ttl", "jdbc:postgresql:own");
        write("virga.yaml", "mappings: [maps/m.ttl, b.json, db.ttl]\nbaseIri: ${BASE}");

        assertThat(ProjectOutline.of(folder).files())
                .map(Path::toString)
                .containsExactlyInAnyOrder(
                        "virga.yaml", "maps/m.ttl", "b.json", "db.ttl", "data/a.csv", "schema.json", "data/b.csv");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "../outside.csv",
                "data/../../outside.csv",
                "../project/data/a.csv",
                "ROOT/outside.csv",
                "ROOT/project/data/a.csv",
                "file://ROOT/outside.csv",
                "file:%2E%2E/outside.csv"
            })
    void onlyTheUsersOwnProjectReachesBeyondItsFolder(String path) throws IOException {
        mapping("m.ttl", path.replace("ROOT", root.toString()));

        assertThat(read("mappings: m.ttl").files()).hasSize(1);
        assertThatThrownBy(this::confined).hasMessageContaining("lies outside the project's folder");
        if (path.endsWith("ROOT/outside.csv")) {
            // Only the server knows its data folders, so the file is left for it to judge.
            assertThat(ProjectOutline.of(folder).files()).map(Path::toString).containsExactly("virga.yaml", "m.ttl");
        } else {
            assertThatThrownBy(() -> ProjectOutline.of(folder))
                    .hasMessageContaining("lies outside the project's folder");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mappings: link.ttl",
                "mappings: up.ttl",
                "mappings: gone.ttl",
                "mappings: outside.json",
                "mappings: a.ttl\nsources: { a: { file: link.csv } }"
            })
    void norDoLinksOrMetadataLeadOutOfAConfinedProject(String yaml) throws IOException {
        Files.createSymbolicLink(folder.resolve("link.csv"), root.resolve("outside.csv"));
        Files.createSymbolicLink(folder.resolve("up"), root);
        mapping("link.ttl", "link.csv");
        mapping("up.ttl", "up/outside.csv");
        mapping("gone.ttl", "../gone.csv");
        metadata("outside.json", "../outside.csv");
        write("virga.yaml", yaml);

        assertThatThrownBy(this::confined).hasMessageContaining("lies outside the project's folder");
    }

    @Test
    void anAddressIsNotFetched() throws IOException {
        mapping("m.ttl", "https://ann:hunter2@example.org/a.csv?key=hunter2");

        assertThatThrownBy(() -> read("mappings: m.ttl"))
                .hasMessageContaining("https://example.org/a.csv")
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void theProjectFileAndItsMappingsMayHaveAnyEncoding() throws IOException {
        Files.writeString(folder.resolve("m.ttl"), Files.readString(folder.resolve("a.ttl")), UTF_16);
        Files.writeString(folder.resolve("virga.yaml"), "name: café\r\nmappings: m.ttl\r\n", ISO_8859_1);
        Project project = confined();

        assertThat(project.name()).isEqualTo("café");
        assertThat(project.rules()).hasSize(1);
        assertThat(project.warnings()).singleElement().asString().contains("virga.yaml", "1252");
    }
}
