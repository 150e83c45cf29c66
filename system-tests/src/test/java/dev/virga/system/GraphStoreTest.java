package dev.virga.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.system.Command.Outcome;
import dev.virga.testkit.Answer;
import dev.virga.testkit.Comparison;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.jena.atlas.web.AuthScheme;
import org.apache.jena.fuseki.auth.Auth;
import org.apache.jena.fuseki.main.FusekiServer;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GraphStoreTest {
    private static final String PASSWORD = "hunter2@x";
    private static final String OLD = "<x:old> <x:p> 0 . <urn:ex:g1> { <x:old> <x:p> 1 } <x:other> { <x:old> <x:p> 2 }";
    private static final DatasetGraph DATASET = DatasetGraphFactory.createTxnMem();
    private static FusekiServer fuseki;

    @TempDir
    Path folder;

    @BeforeAll
    static void start(@TempDir Path settings) throws IOException {
        Path passwords = Files.writeString(settings.resolve("passwords"), "me: " + PASSWORD + "\n");
        fuseki = FusekiServer.create()
                .loopback(true)
                .port(0)
                .passwordFile(passwords.toString())
                .auth(AuthScheme.BASIC)
                .serverAuthPolicy(Auth.policyAllowSpecific("me"))
                .add("/ds", DATASET)
                .add("/readonly", DatasetGraphFactory.createTxnMem(), false)
                .start();
    }

    @AfterAll
    static void stop() {
        fuseki.stop();
    }

    @BeforeEach
    void fillTheStore() {
        DATASET.executeWrite(() -> {
            DATASET.clear();
            RDFParser.fromString(OLD, Lang.TRIG).parse(DATASET);
        });
    }

    @Test
    void triplesAreAddedToTheChosenGraphWithTheLoginOfTheUrl() throws IOException {
        mapping("s: urn:ex:s$(id), po: [[urn:ex:name, $(name)], [urn:ex:says, 'a \"b\" <c> .']]");
        Outcome outcome = load(url("me:hunter2%40x@", "ds/data") + " --graph urn:ex:g1", Map.of());
        assertThat(outcome.succeeded().err()).isEqualTo("Wrote 4 quads.\n  store: " + url("", "ds/data") + "\n");
        assertStoreHas(OLD + """
                <urn:ex:g1> { <urn:ex:s1> <urn:ex:name> "rope" ; <urn:ex:says> 'a "b" <c> .' .
                         <urn:ex:s2> <urn:ex:name> "杖" ; <urn:ex:says> 'a "b" <c> .' }""");
    }

    @Test
    void replacingLeavesTheGraphsThatTheDumpHasNothingFor() throws IOException {
        mapping("s: urn:ex:s, g: urn:ex:g$(id), po: [[urn:ex:name, $(name), en~lang]]");
        load(url("", "ds/data") + " --replace").succeeded();
        assertStoreHas("""
                <x:old> <x:p> 0 . <x:other> { <x:old> <x:p> 2 }
                <urn:ex:g1> { <urn:ex:s> <urn:ex:name> "rope"@en } <urn:ex:g2> { <urn:ex:s> <urn:ex:name> "杖"@en }""");
    }

    @Test
    void aBlankNodeInSeveralGraphsStaysOneNode() throws IOException {
        mapping("s: {value: n$(id), type: blank}, po: [[urn:ex:name, $(name)], {p: urn:ex:in, o: here, g: urn:ex:g1}]");
        load(url("", "ds/data") + " --replace").succeeded();
        assertStoreHas("""
                _:a <urn:ex:name> "rope" . _:b <urn:ex:name> "杖" .
                <urn:ex:g1> { _:a <urn:ex:in> "here" . _:b <urn:ex:in> "here" } <x:other> { <x:old> <x:p> 2 }""");
    }

    @Test
    void aFailedDumpChangesNothing() throws IOException {
        mapping("s: urn:ex:s$(id), po: [[urn:ex:size, $(name), xsd:integer]]");
        load(url("", "ds/data") + " --replace --strict").failed(1, "integer");
        assertStoreHas(OLD);
    }

    @Test
    void aRefusalIsShownWithItsStatusAndMessageButNoPassword() throws IOException {
        mapping("s: urn:ex:s$(id), po: [[urn:ex:name, $(name)]]");
        Outcome unknown = load(url("me:wrong-horse@", "ds/data"), Map.of());
        assertThat(unknown.failed(1, "status 401", "VIRGA_STORE_USER").err()).doesNotContain("wrong-horse");
        load(url("", "readonly/data")).failed(1, "status 405: ", "POST");
        assertStoreHas(OLD);
    }

    @Test
    void aGraphThatTheStoreRefusesIsFoundBeforeAnyIsReplaced() throws IOException {
        mapping("s: {value: n$(id), type: blank}, po: [[urn:ex:name, $(name)], {p: urn:ex:in, o: here, g: urn:bad}]");
        load(url("", "ds/data") + " --replace").failed(1, "<urn:bad> with status 400: Bad URI");
        assertStoreHas(OLD);
    }

    private void mapping(String rest) throws IOException {
        Files.writeString(folder.resolve("m.yml"), "mappings:\n  item: {sources: [{table: item}], " + rest + "}\n");
    }

    private static String url(String login, String path) {
        return "http://" + login + "localhost:" + fuseki.getHttpPort() + "/" + path;
    }

    private Outcome load(String options) throws IOException {
        return load(options, Map.of("VIRGA_STORE_USER", "me", "VIRGA_STORE_PASSWORD", PASSWORD));
    }

    private Outcome load(String options, Map<String, String> login) throws IOException {
        return Command.shell("\"$0\" materialize -m m.yml --db \"$SHOP_URL\" --store " + options)
                .in(folder)
                .with(Shop.ENVIRONMENT)
                .with(login)
                .run();
    }

    private static void assertStoreHas(String trig) {
        Comparison.EXACT.assertSame(
                Answer.ofQuads(RDFParser.fromString(trig, Lang.TRIG).toDatasetGraph().stream()),
                DATASET.calculateRead(() -> Answer.ofQuads(DATASET.stream())));
    }
}
