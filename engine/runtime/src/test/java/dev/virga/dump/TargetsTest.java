package dev.virga.dump;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.Format;
import dev.virga.Replies;
import dev.virga.Virga;
import dev.virga.error.Location;
import dev.virga.languages.project.Inputs;
import dev.virga.languages.project.ProjectReader;
import dev.virga.model.Outputs;
import dev.virga.model.Target;
import dev.virga.testkit.Answer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TargetsTest {
    private static final String PREFIXES = """
            @prefix rml: <http://w3id.org/rml/> . @prefix : <x:> . @prefix formats: <http://www.w3.org/ns/formats/> .
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void writeData() throws IOException {
        Files.writeString(folder.resolve("t.csv"), "id,name\n1,ana\n1,ana\n");
    }

    @Test
    void eachQuadGoesOnceToEveryTargetOfItsTermMapsAndAQuerySeesItOnce() throws IOException {
        try (Virga virga = open("m.ttl", PREFIXES + """
                :A rml:target [ rml:path 'a.nq' ] . :AgainA rml:target [ rml:path './a.nq' ] .
                :B rml:target [ rml:path 'b.nq' ] . :List rml:target [ rml:path 'list.nq' ] .
                :M rml:logicalSource [ rml:source 't.csv' ] ; rml:subjectMap [ rml:template 'x:{id}' ] ;
                  rml:predicateObjectMap [ rml:predicate :p ; rml:object :o ] ,
                    [ rml:predicate :p ; rml:objectMap [ rml:constant :o ; rml:logicalTarget :A, :AgainA ] ] ,
                    [ rml:predicate :q ; rml:object :o ;
                      rml:graphMap [ rml:constant :g ; rml:logicalTarget :A ], [ rml:constant :h ; rml:logicalTarget :B ] ] ,
                    [ rml:predicate :r ; rml:objectMap [ rml:reference 'name' ;
                      rml:languageMap [ rml:constant 'en' ; rml:logicalTarget :B ] ] ] ,
                    [ rml:predicate :l ; rml:objectMap [ rml:constant :list ; rml:logicalTarget :List ;
                      rml:gather ( [ rml:reference 'name' ] ) ; rml:gatherAs <http://www.w3.org/1999/02/22-rdf-syntax-ns#Bag> ] ] .
                """)) {
            Map<String, byte[]> written = TargetDumps.write(virga);
            assertThat(lines(written, "")).containsExactly("<x:1> <x:p> <x:o> .");
            assertThat(lines(written, "a.nq")).containsExactly("<x:1> <x:p> <x:o> .", "<x:1> <x:q> <x:o> <x:g> .");
            assertThat(lines(written, "b.nq")).containsExactly("<x:1> <x:q> <x:o> <x:h> .", "<x:1> <x:r> \"ana\"@en .");
            assertThat(lines(written, "list.nq")).hasSize(4).contains("<x:1> <x:l> <x:list> .");
            assertThat(Replies.materialize(virga, true).rows()).hasSize(8).doesNotHaveDuplicates();
            assertThat(Replies.query(virga, "SELECT * { ?s <x:p> ?o }").rows()).hasSize(1);
        }
    }

    @Test
    void yarrrmlKeepsItsTargetsThroughFunctionsAndInversesAndItsPrefixesAreWritten() throws IOException {
        try (Virga virga = open("m.yml", """
                prefixes: { ex: "http://ex.test/" }
                targets:
                  upper: [upper.ttl~void, turtle]
                mappings:
                  m:
                    sources: [[t.csv~csv]]
                    s: ex:$(id)
                    po:
                      - p: foaf:name
                        o: { function: grel:toUpperCase, parameters: [[grel:valueParameter, $(name)]], targets: upper }
                      - { p: ex:has, i: ex:of, o: { value: ex:thing~iri, targets: [both.nt~dcat, ntriples] } }
                """)) {
            Map<String, byte[]> written = TargetDumps.write(virga);
            assertThat(lines(written, "")).isEmpty();
            assertThat(lines(written, "upper.ttl")).contains("ex:1 foaf:name \"ANA\" .");
            assertThat(lines(written, "both.nt"))
                    .containsExactly(
                            "<http://ex.test/1> <http://ex.test/has> <http://ex.test/thing> .",
                            "<http://ex.test/thing> <http://ex.test/of> <http://ex.test/1> .");
        }
    }

    @ParameterizedTest
    @CsvSource({"a.nq.gz, GZIP", "a.nq.zstd, ZSTD", "a.nq.zip, ZIP", "a.nq.tar.gz, TARGZ", "a.nq.tar.xz, TARXZ"})
    void aPackedTargetUnpacksToItsDocument(String name, Target.Packing packing) throws IOException {
        byte[] packed = document(name, packing, Target.Syntax.NQUADS, "<x:s> <x:p> \"杖😀\" .\n");
        Answer quads = TargetDumps.read(name, packed);
        assertThat(quads.rows())
                .map(quad -> quad.get("o").getLiteralLexicalForm())
                .containsExactly("杖😀");
    }

    @Test
    void xmlInUtf16SaysSo() throws IOException {
        byte[] xml = document(
                "a.rdf", Target.Packing.NONE, Target.Syntax.RDFXML, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>UTF-8");
        assertThat(new String(xml, UTF_16)).isEqualTo("<?xml version=\"1.0\" encoding=\"UTF-16\"?>UTF-8");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [ rml:target [ rml:path 't.csv' ; rml:root rml:MappingDirectory ] ]        | would replace a file that the project reads
            [ rml:target [ rml:path 'm.ttl' ; rml:root rml:MappingDirectory ] ]        | would replace a file that the project reads
            [ rml:target [ rml:path './main.nq' ] ]                                    | is the main output too
            [ rml:target 'a' ], [ rml:target './a' ; rml:serialization formats:TriG ]  | has another serialization
            [ rml:target 'a' ; rml:serialization formats:RDF_JSON ]                    | RDF_JSON> is not supported
            [ rml:target 'a' ; rml:compression :rar ]                                  | the compression <x:rar> is not supported
            [ rml:target 'a' ; rml:encoding 'latin1' ]                                 | choose UTF-8 or UTF-16
            [ rml:target [ a :Kafka ] ]                                                | a target of the type <x:Kafka> is not supported
            [ rml:target [ rml:path 'https://me:pw@ex.test/a' ] ]                      | the remote target <https://ex.test/a>
            [ rml:target [ a rml:FilePath ] ]                                          | names no file
            [ rml:serialization formats:Turtle ]                                       | rml:target is missing
            """)
    void aTargetThatCannotBeWrittenIsRefusedOnlyWhenItWouldBe(String targets, String reason) throws IOException {
        Outputs outputs = outputs(PREFIXES + ":M rml:logicalSource [ rml:source 't.csv' ] ;"
                + " rml:subjectMap [ rml:constant :s ; rml:class :C ; rml:logicalTarget " + targets + " ] .");
        assertThatThrownBy(() -> OutputFiles.targets(outputs, Optional.of(Path.of("main.nq"))))
                .hasMessageContaining("m.ttl:2")
                .hasMessageContaining(reason);
    }

    @Test
    void theOlderVocabularyIsReadAndOnlyTheDatasPrefixesAreKept() throws IOException {
        Outputs outputs = outputs("""
                @prefix rr: <http://www.w3.org/ns/r2rml#> . @prefix rml: <http://semweb.mmlab.be/ns/rml#> .
                @prefix rmlt: <http://semweb.mmlab.be/ns/rml-target#> . @prefix : <x:> .
                :M rml:logicalSource [ rml:source 't.csv' ] ; rr:subjectMap [ rr:constant :s ; rr:class :C ;
                  rml:logicalTarget [ rmlt:target [ <http://rdfs.org/ns/void#dataDump> <file:///out/a%20b.n3.gz> ] ;
                    rmlt:serialization <http://www.w3.org/ns/formats/N3> ;
                    rmlt:compression <http://semweb.mmlab.be/ns/rml-compression#gzip> ] ] .
                """);
        assertThat(OutputFiles.targets(outputs, Optional.empty()))
                .map(file -> List.of(file.path(), file.syntax(), file.packing()))
                .containsExactly(List.of(Path.of("/out/a b.n3.gz"), Target.Syntax.TURTLE, Target.Packing.GZIP));
        assertThat(outputs.prefixes()).isEqualTo(Map.of("", "x:"));
    }

    private static byte[] document(String name, Target.Packing packing, Target.Syntax syntax, String text)
            throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        Target.File target = new Target.File(new Location("m.ttl", 1), Path.of(name), syntax, packing, UTF_16);
        try (TargetDocument document = new TargetDocument(target, file)) {
            Outlet outlet = document.outlet();
            assertThat(outlet.format()).isEqualTo(Format.valueOf(syntax.name()));
            outlet.stream().write(text.getBytes(UTF_8));
            document.finish();
        }
        return file.toByteArray();
    }

    private Outputs outputs(String mapping) throws IOException {
        Path file = Files.writeString(folder.resolve("m.ttl"), mapping);
        return ProjectReader.read(new Inputs(null, List.of(file), null, null, Map.of()))
                .outputs();
    }

    private Virga open(String name, String mapping) throws IOException {
        return Virga.builder()
                .mapping(Files.writeString(folder.resolve(name), mapping))
                .open();
    }

    private static List<String> lines(Map<String, byte[]> written, String name) {
        return new String(written.get(name), UTF_8).lines().sorted().toList();
    }
}
