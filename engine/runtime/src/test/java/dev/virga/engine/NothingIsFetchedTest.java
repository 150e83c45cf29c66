package dev.virga.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import dev.virga.error.VirgaException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.function.FunctionBase0;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever a project or a query names, the server at that address hears nothing, and no class is loaded. */
class NothingIsFetchedTest {
    private static final List<String> REACHED = new CopyOnWriteArrayList<>();

    @TempDir
    static Path folder;

    private static HttpServer server;
    private static String url;
    private static Sandbox project;

    public static final class Loadable extends FunctionBase0 {
        static {
            REACHED.add("the class");
        }

        @Override
        public NodeValue exec() {
            return NodeValue.TRUE;
        }
    }

    @BeforeAll
    static void open() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            REACHED.add(exchange.getRequestURI().toString());
            exchange.sendResponseHeaders(404, -1);
        });
        server.start();
        url = "http://127.0.0.1:" + server.getAddress().getPort() + "/";
        String secret = Files.writeString(folder.resolve("secret.txt"), "secret")
                .toUri()
                .toString();
        project = new Sandbox(folder, "", "")
                .file("rules", """
                        @prefix rml: <http://w3id.org/rml/> .
                        <> <http://www.w3.org/2002/07/owl#imports> <%sontology> .
                        <#M> rml:logicalSource [ rml:source [ rml:path 'a.xml' ] ; rml:referenceFormulation rml:XPath ; rml:iterator '/r' ] ;
                            rml:subject <http://ex/s> ;
                            rml:predicateObjectMap [ rml:predicate <http://ex/p> ; rml:objectMap [ rml:reference 'string(.)' ] ] .
                        """.formatted(url))
                .file("a.xml", """
                        <!DOCTYPE r SYSTEM '%1$sdtd'><?xml-stylesheet href='%1$sstyle'?>
                        <r xmlns:i='http://www.w3.org/2001/XInclude'>own<i:include href='%1$spart'/><i:include parse='text' href='%2$s'/></r>
                        """.formatted(url, secret))
                .file("labels.rdf", """
                        <!DOCTYPE rdf:RDF SYSTEM '%1$sdtd' [<!ENTITY far SYSTEM '%1$sentity'><!ENTITY file SYSTEM '%2$s'>]>
                        <rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns:s='http://www.w3.org/2000/01/rdf-schema#'>
                        <rdf:Description rdf:about='http://ex/a'><s:label>own&far;</s:label><s:label>&file;</s:label></rdf:Description></rdf:RDF>
                        """.formatted(url, secret))
                .settings("functions: { f: { kind: labels, file: labels.rdf } }");
    }

    @AfterEach
    void nothingWasReached() {
        assertThat(REACHED).isEmpty();
    }

    @AfterAll
    static void close() {
        project.close();
        server.stop(0);
    }

    @Test
    void importsDtdsAndIncludesAreOnlyText() {
        assertThat(project.texts("SELECT ?o { ?s ?p ?o }")).containsExactly("own");
    }

    @Test
    void labelsInRdfXmlHaveNoExternalEntities() {
        assertThat(project.virga().forward("f", List.of(List.of("own"), List.of("secret"))))
                .map(iri -> iri.orElse("-"))
                .containsExactly("http://ex/a", "-");
    }

    @Test
    void fromOnlyChoosesAmongTheProjectsGraphs() throws IOException {
        Path file = Files.writeString(folder.resolve("graph.nt"), "<x:s> <x:p> <x:o> .");
        for (String graph : List.of(url, file.toUri().toString())) {
            assertThat(project.rows(
                            "SELECT * FROM <%1$s> FROM NAMED <%1$s> { { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } } }"
                                    .formatted(graph)))
                    .isEmpty();
            assertThat(project.rows("DESCRIBE <%1$s> FROM <%1$s>".formatted(graph)))
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"SERVICE <%s> { ?s ?p ?o }", "OPTIONAL { BIND (<%s> AS ?far) SERVICE SILENT ?far { ?s ?p ?o } }"
            })
    void serviceIsRefused(String pattern) {
        assertThatThrownBy(() -> project.rows("SELECT * { " + pattern.formatted(url) + " }"))
                .isInstanceOf(VirgaException.class)
                .hasMessageContaining("SERVICE");
    }

    @Test
    void aJsonLdContextIsNotFetched(@TempDir Path other) {
        try (Sandbox remote =
                new Sandbox(other, "", "").file("rules", "{ \"@context\": \"" + url + "\", \"url\": \"a.csv\" }")) {
            assertThatThrownBy(remote::virga).isInstanceOf(VirgaException.class);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "BIND (<%s>() AS ?x)",
                "BIND (<http://www.w3.org/2005/xpath-functions#apply>(<%s>) AS ?x)",
                "OPTIONAL { ?s ex:p ?x FILTER (<%s>()) }",
                "OPTIONAL { ?s ex:p ?x FILTER (<http://www.w3.org/2005/xpath-functions#apply>(<%s>)) }",
                "{ SELECT (MAX(<%s>()) AS ?x) { ?s ?p ?o } ORDER BY (<%1$s>()) }",
                "OPTIONAL { ?s <%s> ?x }",
                "OPTIONAL { ?s <%s>+ ?x }",
                "OPTIONAL { ?x <http://jena.apache.org/ARQ/property#versionARQ> ?version }",
                "BIND (<http://jena.apache.org/ARQ/function#version>() AS ?x)",
                "BIND (<http://jena.apache.org/ARQ/jsFunction#String>(1) AS ?x)",
                "BIND (<http://www.w3.org/2005/xpath-functions#apply>(<http://jena.apache.org/ARQ/jsFunction#String>, 1) AS ?x)",
                "{ SELECT (MAX(<http://jena.apache.org/ARQ/jsFunction#String>(?o)) AS ?x) { ?s ?p ?o } }"
            })
    void jenasOwnFunctionsAreUnknown(String pattern) {
        assertThat(project.rows("SELECT ?x { " + pattern.formatted("java:" + Loadable.class.getName()) + " }"))
                .containsExactly("");
    }
}
