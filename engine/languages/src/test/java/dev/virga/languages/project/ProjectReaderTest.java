package dev.virga.languages.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.error.Location;
import dev.virga.languages.Notation;
import dev.virga.model.Database;
import dev.virga.model.FunctionDefinition;
import dev.virga.model.Project;
import dev.virga.model.TextFile;
import dev.virga.model.Traits;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProjectReaderTest {
    private static final String RR = "@prefix rr: <http://www.w3.org/ns/r2rml#> .\n";
    private static final String R2RML =
            RR + "<#M> rr:logicalTable [ rr:tableName 't' ] ; rr:subjectMap [ rr:template '%s' ; rr:class <x:C> ] .";
    private static final String ONE_SOURCE = "sources: { atlas: { url: \"${URL}\" } }\n";
    private static final Map<String, String> URL = Map.of("URL", "jdbc:postgresql:atlas");

    @TempDir
    Path root;

    private Path folder;

    @BeforeEach
    void writeMappings() throws IOException {
        folder = Files.createDirectory(root.resolve("peaks"));
        write("m.ttl", R2RML.formatted("x:{id}"));
        write("m.dl", "<x:C>(<x:{?id}>) :- atlas.t(id: ?id) .");
        write("names.csv", "name,iri\n");
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Project read(String yaml, Map<String, String> variables) throws IOException {
        write("virga.yaml", yaml);
        return ProjectReader.read(new Inputs(folder, List.of(), null, null, variables));
    }

    private Project loose(String text, String baseIri) throws IOException {
        return ProjectReader.read(new Inputs(null, List.of(write("loose.txt", text)), "jdbc:x", baseIri, Map.of()));
    }

    @Test
    void eachFileThatIsReadAsWindows1252HasAWarning() throws IOException {
        Charset legacy = Charset.forName("windows-1252");
        Files.writeString(folder.resolve("names.csv"), "name,iri\nMulhacén,x:m\n", legacy);
        Files.writeString(
                folder.resolve("virga.yaml"),
                ONE_SOURCE + "functions: { f: { kind: table, file: names.csv } }\nmappings: m.dl\nname: Pyrénées\n",
                legacy);

        Project project = ProjectReader.read(new Inputs(folder, List.of(), null, null, URL));

        assertThat(project.name()).isEqualTo("Pyrénées");
        assertThat(project.warnings())
                .anyMatch(warning -> warning.startsWith("virga.yaml:4: this is not UTF-8"))
                .anyMatch(warning -> warning.startsWith("names.csv:2: this is not UTF-8"));
    }

    @Test
    void aWholeProjectIsReadAndOutlined() throws IOException {
        Project project = read("""
                name: mountains
                sources:
                  club: { url: "jdbc:${HOST}/club", user: ann, password: "$${a}${PASSWORD}" }
                  atlas:
                    url: ${URL}
                functions:
                  peak: { kind: table, file: names.csv }
                mappings:
                  - m.dl
                  - { file: ./m.ttl, source: club }
                baseIri: http://example.org/
                injectiveTemplates: true
                reasoning: none
                """, Map.of("URL", "jdbc:a", "HOST", "h", "PASSWORD", "$1\\${URL}"));
        assertThat(project.name()).isEqualTo("mountains");
        assertThat(project.sources().values())
                .containsExactly(
                        new Database("club", "jdbc:h/club", "ann", "${a}$1\\${URL}"),
                        new Database("atlas", "jdbc:a", null, null));
        assertThat(project.functions().get("peak"))
                .isEqualTo(new FunctionDefinition.Table(
                        new Location("virga.yaml", 7),
                        Traits.NONE,
                        new TextFile(folder.resolve("names.csv"), "names.csv"),
                        Set.of()));
        assertThat(project.rules()).map(rule -> rule.body().getFirst().source()).containsExactly("atlas", "club");
        assertThat(project.baseIri()).isEqualTo("http://example.org/");
        assertThat(project.injectiveTemplates()).isTrue();
        assertThat(ProjectOutline.of(folder))
                .isEqualTo(new ProjectOutline(
                        "mountains",
                        Set.of("HOST", "PASSWORD", "URL"),
                        Stream.of("virga.yaml", "names.csv", "m.dl", "m.ttl")
                                .map(Path::of)
                                .toList()));
    }

    @Test
    void theNameDefaultsToTheFolders() throws IOException {
        assertThat(read(ONE_SOURCE + "mappings: m.ttl", URL).name()).isEqualTo("peaks");
        assertThat(ProjectOutline.of(folder.resolve(".")).name()).isEqualTo("peaks");
    }

    @Test
    void aVariableIsNeverTakenFromTheProcess() {
        assertThatThrownBy(() -> read("mappings: m.ttl\nsources: { a: { url: \"${PATH}\" } }", Map.of()))
                .hasMessageStartingWith("virga.yaml:2: the variable PATH is not set");
    }

    @Test
    void aPathWithAVariableIsReadButCannotBeOutlined() throws IOException {
        assertThat(read(ONE_SOURCE + "mappings: ${M}", Map.of("URL", "jdbc:a", "M", "m.dl"))
                        .rules())
                .hasSize(1);
        assertThatThrownBy(() -> ProjectOutline.of(folder)).hasMessageContaining("cannot have a variable in a path");
    }

    @Test
    void aGivenDatabaseReplacesTheOnlyOneWithItsVariables() throws IOException {
        write("virga.yaml", "sources: { atlas: { url: \"${URL}\", password: \"${P}\" } }\nmappings: m.dl");
        assertThat(ProjectReader.read(new Inputs(folder, List.of(), "jdbc:other", null, Map.of()))
                        .sources()
                        .values())
                .containsExactly(new Database("atlas", "jdbc:other", null, null));
    }

    @Test
    void withSeveralDatabasesNothingIsGuessed() {
        assertThatThrownBy(() -> read("sources: { a: { url: x }, b: { url: y } }\nmappings: m.ttl", Map.of()))
                .hasMessageContaining("{ file: m.ttl, source: a }");
        assertThatThrownBy(() -> ProjectReader.read(new Inputs(folder, List.of(), "jdbc:other", null, Map.of())))
                .hasMessageContaining("the project has several: a, b");
    }

    @Test
    void inLooseDatalogAnySourceIsTheOneDatabase() throws IOException {
        Project project = loose("<x:C>(<x:{?id}>) :- whatever.t(id: ?id) .", null);
        assertThat(project.sources()).containsOnlyKeys("db");
        assertThat(Notation.of(project.rules())).contains("from db.t(id: id)");
    }

    @Test
    void theBaseIriIsTheGivenOneThenTheProjectsThenTheDocuments() throws IOException {
        String based = "@base <http://document/> .\n" + R2RML.formatted("x:{id}");
        write("based.ttl", based);
        assertThat(loose(based, "http://given/").baseIri()).isEqualTo("http://given/");
        assertThat(read(ONE_SOURCE + "mappings: based.ttl\nbaseIri: http://project/", URL)
                        .baseIri())
                .isEqualTo("http://project/");
        assertThat(read(ONE_SOURCE + "mappings: [m.ttl, based.ttl]", URL).baseIri())
                .isEqualTo("http://document/");
        assertThat(read(ONE_SOURCE + "mappings: m.ttl", URL).baseIri()).isNull();
    }

    @ParameterizedTest
    @CsvSource({
        "{url}, percent-encodes its whole value",
        "peak/{id}, there is no base IRI",
        "x:a b/{id}, gives no valid IRI"
    })
    void aSuspectIriTemplateIsOneWarning(String template, String warning) throws IOException {
        assertThat(loose(R2RML.formatted(template), null).warnings())
                .singleElement()
                .asString()
                .contains(":2 (rule M): ", warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x:{b}/{?a}/{b} | [b, a]    | x:{%b}/{%a}/{%b}
            x:{2}/{1}/{3}  | [1, 2, 3] | x:{%2}/{%1}/{%3}
            {url}          | [url]     | {url}
            """)
    void theSlotsOfATemplateFunctionAreItsParameters(String template, String parameters, String parts)
            throws IOException {
        Project project = read(
                ONE_SOURCE + "mappings: m.dl\nfunctions: { f: { kind: template, template: '" + template + "' } }", URL);
        FunctionDefinition.Template function =
                (FunctionDefinition.Template) project.functions().get("f");
        assertThat(function.parameters()).hasToString(parameters);
        assertThat(Notation.parts(function.parts())).isEqualTo(parts);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            mapings: m.dl                                         | unknown key 'mapings'; did you mean 'mappings'?
            sources: {}                                           | 'sources' is already given on line 1
            injectiveTemplates: maybe                             | must be true or false
            baseIri: example.org                                  | valid absolute IRI
            baseIri: "${A:-b}"                                    | a variable is written ${NAME}
            name: [a]                                             | needs a text value
            mappings: gone.dl                                     | there is no file 'gone.dl'
            mappings: { file: m.ttl, source: atlus }              | did you mean 'atlas'?
            functions: { f: { knd: table } }                      | did you mean 'kind'?
            functions: { f: { kind: tabel } }                     | did you mean 'table'?
            functions: { f: { kind: table } }                     | 'f' needs the key 'file'
            functions: { f: { kind: template, template: 'x:a' } } | needs a named slot
            functions: { f: { kind: template, template: 'x:{1}{3}' } } | {2} is missing
            ontology: o.ttl                                       | ('ontology') is not supported in this version
            reasoning: rdfs                                       | 'reasoning: rdfs' is not supported in this version
            """)
    void aFaultInTheProjectFileHasItsLine(String line, String problem) {
        String mappings = line.startsWith("mappings") ? "" : "\nmappings: m.dl";
        assertThatThrownBy(() -> read(ONE_SOURCE + line + mappings, URL))
                .hasMessageStartingWith("virga.yaml:2: ")
                .hasMessageContaining(problem);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "jdbc:x?password=hunter2",
                "{ url:jdbc:x?password=hunter2 }",
                "{ url: x, password: a,hunter2 }",
                "{ url: x, password: *hunter2 }",
                "{ url: x, password: !hunter2 }",
                "{ url: x, password: !hunter2!a }",
                "{ url: x, password: &hunter2 }",
                "{ url: x, password: @hunter2 }",
                "{ url: x, password: [hunter2] }",
                "{ url: x, password: \"${hunter2\" }",
                "{ url: x, password: \"\\uhunter2\" }",
                "{ url: \"jdbc:x?password=hunter2 }",
                "{ url: x, pasword: hunter2 }",
            })
    void noErrorShowsAPassword(String source) {
        assertThatThrownBy(() -> read("mappings: m.ttl\nsources:\n  a: " + source, Map.of()))
                .hasMessageStartingWith("virga.yaml:3: ")
                .hasMessageNotContaining("hunt")
                .hasNoCause();
    }

    @Test
    void aSettingThatCanDoNoGoodIsAWarning() throws IOException {
        String yaml =
                "mappings: { file: m.dl, source: atlas }\nfunctions: { f: { kind: template, template: 'a/{b}' } }";
        assertThat(read(ONE_SOURCE + yaml, URL).warnings())
                .satisfiesExactly(
                        warning -> assertThat(warning).startsWith("m.dl: 'source' has no effect on Datalog"),
                        warning ->
                                assertThat(warning).startsWith("virga.yaml:3: the IRI template \"a/{b}\" is relative"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            prefixes:~  ex: http://x/~mappings:~  a: {}             | needs the key 'sources'
            <#M> <http://w3id.org/rml/logicalSource> [] .           | rml:source is missing
            <?xml version="1.0"?>                                   | in XML or JSON
            name,iri                                                | neither R2RML
            @prefix rr: <http://www.w3.org/ns/r2rml#> .             | has no triples map
            """)
    void aMappingThatCannotBeUsedSaysWhy(String text, String problem) {
        assertThatThrownBy(() -> loose(text.replace('~', '\n'), null))
                .hasMessageContaining("loose.txt")
                .hasMessageContaining(problem);
    }
}
