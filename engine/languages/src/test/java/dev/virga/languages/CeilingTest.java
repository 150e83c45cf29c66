package dev.virga.languages;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.languages.project.Inputs;
import dev.virga.languages.project.ProjectReader;
import dev.virga.languages.rml.graph.Triples;
import dev.virga.languages.syntax.Ceiling;
import dev.virga.model.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Short documents that stand for enormous ones are refused, and long ones are read. The timeout is only a watchdog. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CeilingTest {
    private static final String RML = """
            @prefix : <x:> . @prefix r: <http://w3id.org/rml/> . @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
            :csv r:source [ r:path "a.csv" ] ; r:referenceFormulation r:CSV .
            :M r:subjectMap [ r:template "x:{id}" ] .
            """;
    private static final String OBJECT =
            RML + ":M r:logicalSource :csv ; r:predicateObjectMap [ r:predicate :p ; r:objectMap :n0 ] .\n";

    @TempDir
    Path folder;

    @BeforeEach
    void writeData() throws IOException {
        Files.writeString(folder.resolve("a.csv"), "id\n1\n");
    }

    private Project read(String name, String text) throws IOException {
        Files.writeString(
                folder.resolve("virga.yaml"),
                "sources: { db: { url: 'jdbc:postgresql:db' } }\nmappings: %s\n".formatted(name));
        Files.writeString(folder.resolve(name), text);
        return ProjectReader.read(new Inputs(folder, List.of(), null, null, Map.of()));
    }

    private void assertRefused(String name, String text, String problem) {
        assertThatThrownBy(() -> read(name, text))
                .isInstanceOf(VirgaException.class)
                .hasMessageStartingWith(name)
                .hasMessageContaining(problem);
    }

    /** The pattern so many times, with {@code §} as its number from 0 and {@code ¶} as the next. */
    private static String numbered(int count, String pattern) {
        return IntStream.range(0, count)
                .mapToObj(i -> pattern.replace("§", "" + i).replace("¶", "" + (i + 1)))
                .collect(joining());
    }

    @ParameterizedTest
    @ValueSource(strings = {"virga.yaml", "m.yaml"})
    void yamlIsBoundedWithItsAliasesWrittenOut(String name) {
        String big = "a: &a0 " + "x".repeat(1000) + "\n";
        assertRefused(name, big + numbered(20, "a§: &a¶ [*a§, *a§]\n"), Ceiling.YAML.problem());
        assertRefused(name, big + "b: [" + "*a0, ".repeat(3001) + "]", Ceiling.YAML.problem());
        assertRefused(name, "#".repeat(3_000_001), Ceiling.YAML.problem());
        assertRefused(name, "a: &a { b: [*a] }", "alias of itself");
        assertRefused(name, big + numbered(101, "a§: &a¶ [*a§]\n"), Ceiling.DEPTH.problem());
        assertRefused(name, "- ".repeat(50_000) + "a", Ceiling.DEPTH.problem());
    }

    @Test
    void manyMappingsMayShareAnAnchor() throws IOException {
        String first = "mappings:\n  m: { sources: &rows [[a.csv~csv]], s: 'x:$(id)' }\n";
        assertThat(read("m.yaml", first + numbered(99, "  m§: { sources: *rows, s: 'x:$(id)' }\n"))
                        .rules())
                .hasSize(100);
    }

    @Test
    void theTriplesOfAMappingAreBoundedInNumberAndLength() {
        assertThatThrownBy(() -> addTriples(500_001, "a")).hasMessage("m.yaml:1: " + Ceiling.TRIPLES.problem());
        assertThatThrownBy(() -> addTriples(1001, "a".repeat(100_000)))
                .hasMessage("m.yaml:1: " + Ceiling.TEXT.problem());
    }

    private static void addTriples(int count, String text) {
        Node node = NodeFactory.createURI("x:a");
        Triple triple = Triple.create(node, node, NodeFactory.createLiteralString(text));
        Triples triples = new Triples();
        IntStream.range(0, count).forEach(i -> triples.add(triple, new Location("m.yaml", 1)));
    }

    @Test
    void externalReferencesCannotMultiplyWithoutEnd() {
        String external = "external: { e: " + "a".repeat(10_000) + " }\n";
        String uses = "'x:" + "$(_e)".repeat(1000) + "'";
        assertRefused(
                "m.yaml", external + "mappings:\n  m: { sources: a.csv~csv, s: " + uses + " }", Ceiling.YAML.problem());
        assertRefused(
                "m.yaml", external + "prefixes: { p: " + uses + " }\nmappings: { m: {} }", Ceiling.YAML.problem());
        assertRefused("m.yaml", external + "prefixes: { p: $(_e) }\nmappings: { m: {} }", Ceiling.NAMESPACE.problem());
    }

    @Test
    void predicatesObjectsAndGraphsCannotMultiplyWithoutEnd() {
        String lists = numbered(100, ":lists r:predicate :p§ ; r:object :o§ ; r:graph :g§ .\n");
        assertRefused(
                "m.ttl",
                RML + ":M r:logicalSource :csv ; r:predicateObjectMap :lists ." + lists,
                Ceiling.STEPS.problem());
    }

    @Test
    void aFunctionThatIsUsedTwiceAtEachLevelIsBounded() {
        String input = "[ r:parameter :x ; r:inputValueMap :n¶ ]";
        String calls =
                numbered(60, ":n§ r:functionExecution [ r:function :f ; r:input " + input + "," + input + " ] .");
        // These lists are charged before the calls are read, and leave them few steps, which keeps the test quick.
        String lists = ":M r:predicateObjectMap :lists ."
                + numbered(79, ":lists r:predicate :p§ ; r:object :o§ ; r:graph :g§ .\n");
        assertRefused("m.ttl", OBJECT + calls + ":n60 r:reference 'id' ." + lists, Ceiling.STEPS.problem());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ":n§ r:functionExecution [ r:function :f ; r:input [ r:parameter :x ; r:inputValueMap :n¶ ] ] .",
                ":n§ r:gather ( :n¶ ) ; r:gatherAs rdf:List .",
                ":v§ r:viewOn :v¶ . :n0 r:reference 'id' .",
                ":n0 r:reference 'id' ; r:condition [ r:reference 'id' ] ."
            })
    void chainsAreBounded(String link) {
        assertRefused("m.ttl", OBJECT + numbered(200, link + "\n"), Ceiling.DEPTH.problem());
    }

    @Test
    void callsOnOneLineAreBounded() {
        String call = "x:f(a=".repeat(200) + "1" + ")".repeat(200);
        assertRefused(
                "m.yaml",
                "mappings:\n  m: { sources: a.csv~csv, s: { function: '" + call + "' } }",
                Ceiling.DEPTH.problem());
    }

    @Test
    void aLongListThatNothingReadsIsPassedOver() throws IOException {
        String view = ":M r:logicalSource [ r:viewOn :csv ; r:field [ r:fieldName 'id' ; r:reference 'id' ] ;"
                + " r:structuralAnnotation [ r:onFields (" + " 1".repeat(10_000) + " ) ] ] .";
        assertThat(read("m.ttl", RML + view).rules()).hasSize(1);
    }

    @Test
    void aBaseCannotGrowWithoutEnd() {
        String bases = "@base <http://example.org/> ." + "@base <aaaaaaaaa/> .".repeat(300);
        assertRefused("m.ttl", RML + bases, Ceiling.NAMESPACE.problem());
        assertRefused("m.dl", bases, Ceiling.NAMESPACE.problem());
    }

    @Test
    void longRunsOfSemicolonsAreRead() throws IOException {
        String entry = "mappingId m\ntarget <x:a> a <x:C> .\n" + " ;\n".repeat(50_000) + "source SELECT '"
                + ";".repeat(500_000) + "';";
        assertThat(read("m.obda", "[MappingDeclaration] @collection [[\n%s\n]]".formatted(entry))
                        .rules())
                .hasSize(1);
    }

    @Test
    void aLongUnknownNameIsReported() {
        String name = "a".repeat(300_000);
        assertRefused(
                "m.yaml",
                "mappings:\n  ? " + name + "\n  : { sources: a.csv~csv, po: [{ p: a, o: { mapping: b" + name
                        + " } }] }",
                "unknown mapping");
    }
}
