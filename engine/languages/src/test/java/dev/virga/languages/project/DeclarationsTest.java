package dev.virga.languages.project;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.error.Location;
import dev.virga.languages.Notation;
import dev.virga.model.CsvDialect;
import dev.virga.model.DataFile;
import dev.virga.model.Database;
import dev.virga.model.FileFormat;
import dev.virga.model.FunctionDefinition;
import dev.virga.model.FunctionDefinition.Linker;
import dev.virga.model.Normalisation;
import dev.virga.model.Project;
import dev.virga.model.TextFile;
import dev.virga.model.Traits;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The sources and functions of a project file. */
class DeclarationsTest {
    private static final Location DECLARED = new Location("virga.yaml", 3);
    private static final String SOURCES = "sources: { atlas: { url: \"jdbc:a\" }, log: { file: a.csv } }\n";
    private static final String OLD_OBDA = """
            [SourceDeclaration]
            connectionUrl jdbc:own
            username ann
            password
            [MappingDeclaration] @collection [[
            mappingId m
            target <x:s> a <x:C> .
            source SELECT 1
            ]]
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void writeFiles() throws IOException {
        Files.writeString(folder.resolve("m.dl"), "<x:C>(<x:{?id}>) :- log(id: ?id), atlas.t(id: ?id) .");
        Files.writeString(folder.resolve("log.dl"), "<x:C>(<x:{?n}>) :- log(@row: ?n) .");
        Files.writeString(folder.resolve("old.obda"), OLD_OBDA);
        for (String name : List.of("a.csv", "f.js", "f.wasm")) {
            Files.createFile(folder.resolve(name));
        }
    }

    private Project read(String yaml, @Nullable String database) throws IOException {
        Files.writeString(folder.resolve("virga.yaml"), yaml);
        return ProjectReader.read(new Inputs(folder, List.of(), database, null, Map.of("HOST", "localhost")));
    }

    private FunctionDefinition function(String declaration) throws IOException {
        return read(SOURCES + "mappings: m.dl\nfunctions: { f: { " + declaration + " } }", null)
                .functions()
                .get("f");
    }

    private TextFile file(String name) {
        return new TextFile(folder.resolve(name), name);
    }

    @Test
    void everyKindCanDeclareItsTraits() throws IOException {
        String traits = ", injective: true, total: true, prefix: 'http://${HOST}/'";
        Traits declared = new Traits(true, true, "http://localhost/");

        assertThat(function("kind: template, template: 'x:{a}'" + traits).traits())
                .isEqualTo(declared);
        assertThat(function("kind: script, file: f.js" + traits))
                .isEqualTo(new FunctionDefinition.Script(DECLARED, declared, file("f.js")));
        assertThat(function("kind: wasm, file: f.wasm"))
                .isEqualTo(new FunctionDefinition.Wasm(DECLARED, Traits.NONE, folder.resolve("f.wasm"), "f.wasm"));
        assertThat(function("kind: java, jar: absent.jar, class: a.B"))
                .isEqualTo(new FunctionDefinition.Java(DECLARED, Traits.NONE, folder, "absent.jar", "a.B"));
    }

    @Test
    void aTableIsAFileOrAQueryOfTheOnlyDatabase() throws IOException {
        assertThat(function("kind: table, file: a.csv, normalize: [trim, NFKC]"))
                .isEqualTo(new FunctionDefinition.Table(
                        DECLARED, Traits.NONE, file("a.csv"), Set.of(Normalisation.TRIM, Normalisation.NFKC)));
        assertThat(function("kind: table, query: 'SELECT a, b FROM t;', normalize: casefold"))
                .isEqualTo(new FunctionDefinition.Query(
                        DECLARED, Traits.NONE, "atlas", "SELECT a, b FROM t", Set.of(Normalisation.CASEFOLD)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            args: a                                      | [a]    | []
            args: [?a], inverse: X                       | [a]    | [X]
            args: [a, '?b'], inverse: [X, Y]             | [a, b] | [X, Y]
            args: [a, b], inverse: { '?b': Y, a: X }     | [a, b] | [X, Y]
            args: [a, b], inverse: null                  | [a, b] | []
            """)
    void anExpressionsInverseFollowsTheOrderOfItsArguments(String keys, String parameters, String inverse)
            throws IOException {
        FunctionDefinition.Expression function =
                (FunctionDefinition.Expression) function("kind: expression, forward: F, " + keys);

        assertThat(function.forward()).isEqualTo("F");
        assertThat(function.parameters()).hasToString(parameters);
        assertThat(function.inverse()).hasToString(inverse);
    }

    @Test
    void aLinkerHasDefaultsForAllButItsMethod() throws IOException {
        URI url = URI.create("http://localhost/a");

        assertThat(function("kind: spotlight, url: 'http://${HOST}/a'"))
                .isEqualTo(new Linker(
                        DECLARED,
                        Traits.NONE,
                        new Linker.Spotlight(url, Duration.ofSeconds(20)),
                        OptionalDouble.empty(),
                        List.of(),
                        folder.resolve("links/f.csv")));
        assertThat(function(
                        "kind: reconcile, url: '" + url + "', threshold: 80, types: Q5, timeout: 500ms, ledger: l.csv"))
                .isEqualTo(new Linker(
                        DECLARED,
                        Traits.NONE,
                        new Linker.Reconcile(url, Duration.ofMillis(500)),
                        OptionalDouble.of(80),
                        List.of("Q5"),
                        folder.resolve("l.csv")));
        assertThat(((Linker) function("kind: labels, file: a.csv, threshold: .8")).method())
                .isEqualTo(new Linker.Labels(file("a.csv")));
    }

    @Test
    void theOutlineHasEveryVariableAndEveryFileButJarsAndLedgers() throws IOException {
        Files.writeString(folder.resolve("virga.yaml"), """
                sources: { db: { url: "${URL}" }, log: { file: log.csv, encoding: "${ENCODING}" } }
                functions:
                  a: { kind: script, file: a.js, prefix: "${PREFIX}" }
                  b: { kind: wasm, file: b.wasm }
                  c: { kind: java, jar: c.jar, class: C }
                  d: { kind: labels, file: d.csv, ledger: ledger.csv }
                  e: { kind: reconcile, url: "${SERVICE}" }
                  f: { kind: table, query: "SELECT * FROM ${TABLE}" }
                mappings: m.obda
                """);
        for (String name : List.of("log.csv", "a.js", "b.wasm", "d.csv", "m.obda")) {
            Files.createFile(folder.resolve(name));
        }
        ProjectOutline outline = ProjectOutline.of(folder);

        assertThat(outline.variables()).containsExactly("URL", "ENCODING", "PREFIX", "SERVICE", "TABLE");
        assertThat(outline.files())
                .map(Path::toString)
                .containsExactly("virga.yaml", "log.csv", "a.js", "b.wasm", "d.csv", "m.obda");
        assertThat(ProjectReader.ledgers(folder, Map.of()))
                .isEqualTo(Map.of("d", folder.resolve("ledger.csv"), "e", folder.resolve("links/e.csv")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            kind: script, file: f.js, url: x                          | unknown key 'url'
            kind: script, file: gone.js                               | there is no file 'gone.js'
            kind: script, file: f.js, total: yes                      | must be true or false
            kind: table, file: a.csv, query: q                        | but not both
            kind: table, file: a.csv, source: atlas                   | 'source' goes with 'query'
            kind: table, query: q, source: log                        | 'log' is a file
            kind: table, file: a.csv, normalize: [trimm]              | did you mean 'trim'?
            kind: expression, forward: F                              | needs the key 'args'
            kind: expression, forward: F, args: [a, ?a]               | lists 'a' twice
            kind: expression, forward: F, args: [a-b]                 | cannot name a SPARQL variable
            kind: expression, forward: F, args: [a, b], inverse: X    | one expression over ?iri for each of the arguments: a, b
            kind: expression, forward: F, args: [id], inverse: {di: X} | did you mean 'id'?
            kind: java, jar: a.jar                                    | needs the key 'class'
            kind: spotlight, url: 'host/a?key=hunter2'                | a valid http or https address
            kind: spotlight, url: 'http://h', threshold: 50           | between 0 and 1
            kind: reconcile, url: 'http://h', threshold: NaN          | must be a number
            kind: reconcile, url: 'http://h', timeout: 0              | a positive number of seconds
            """)
    void aFaultInAFunctionHasItsLine(String declaration, String problem) {
        assertThatThrownBy(() -> function(declaration))
                .hasMessageStartingWith("virga.yaml:3: ")
                .hasMessageContaining(problem)
                .hasMessageNotContaining("hunter");
    }

    @Test
    void aProjectMayHaveOnlyFiles() throws IOException {
        Project project =
                read("sources: { log: { file: a.csv, delimiter: '\\t', encoding: latin-1 } }\nmappings: log.dl", null);

        assertThat(project.sources()).isEmpty();
        assertThat(project.files().values())
                .containsExactly(
                        new DataFile(file("a.csv"), new FileFormat.Csv(CsvDialect.delimitedBy("\t")), ISO_8859_1));
        assertThat(Notation.of(project.rules())).contains("from log.file(@row: n)");
    }

    @Test
    void aGivenDatabaseLeavesTheFilesAlone() throws IOException {
        Project project = read(SOURCES + "mappings: m.dl", "jdbc:other");

        assertThat(project.sources().values()).containsExactly(new Database("atlas", "jdbc:other", null, null));
        assertThat(Notation.of(project.rules())).contains("from log.file(id: id)\n  from atlas.t(id: id)");
    }

    @Test
    void aMappingsOwnConnectionCountsOnlyWhenThereIsNoOther() throws IOException {
        assertThat(read("mappings: old.obda", null).sources().values())
                .containsExactly(new Database("old.obda", "jdbc:own", "ann", null));

        Project given = read("mappings: old.obda", "jdbc:other");
        assertThat(given.sources().values()).containsExactly(new Database("db", "jdbc:other", null, null));
        assertThat(given.warnings())
                .containsExactly("old.obda: [SourceDeclaration] is ignored, and the source 'db' is read instead");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            file: a.csv, url: x          | but not both
            file: a.csv, user: ann       | unknown key 'user'
            url: x, delimiter: ';'       | unknown key 'delimiter'
            fiel: a.csv                  | did you mean 'file'?
            file: gone.csv               | there is no file 'gone.csv'
            file: a.csv, delimiter: ab   | must be one character
            file: a.csv, encoding: ansi  | unknown encoding 'ansi'
            file: a.csv, sheet: One      | 'sheet' does not apply to a file of this format
            file: a.csv, metadata: m     | there is no file 'm'
            file: a.csv, format: jsno    | did you mean 'json'?
            """)
    void aFaultInASourceHasItsLine(String declaration, String problem) {
        assertThatThrownBy(() -> read("mappings: log.dl\nsources: { log: { " + declaration + " } }", null))
                .hasMessageStartingWith("virga.yaml:2: ")
                .hasMessageContaining(problem);
    }
}
