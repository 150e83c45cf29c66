package dev.virga.system;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.system.Command.Running;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LinksCommandTest {
    @TempDir
    Path project;

    @BeforeEach
    void writeProject() throws IOException {
        Files.writeString(project.resolve("virga.yaml"), """
                sources: { log: { file: log.csv } }
                functions: { peak: { kind: labels, file: labels.csv } }
                mappings: [log.dl]
                """);
        Files.writeString(project.resolve("log.csv"), "id,peak\n1,Matterhron\n2,Cervino\n");
        Files.writeString(project.resolve("labels.csv"), "label,iri\nMatterhorn,http://x/matterhorn\n");
        Files.writeString(
                project.resolve("log.dl"),
                "@prefix ex: <http://x/> . ex:of(<http://x/{?id}>, peak(?peak)) :- log(id: ?id, peak: ?peak) .");
    }

    private Command links(Object... options) {
        return Command.virga(Stream.concat(Stream.of("links", project, "peak"), Stream.of(options))
                .toArray());
    }

    private static List<String> ascentsOfTheMatterhorn(URI endpoint) {
        return given().accept("text/csv")
                .queryParam("query", "SELECT ?a { ?a ?of <http://x/matterhorn> }")
                .get(endpoint)
                .asString()
                .lines()
                .skip(1)
                .toList();
    }

    @Test
    void aRunningServerObeysWhatTwoProcessesDecideAtOnce() throws IOException {
        try (Running server = Command.virga("serve", project, "--port", 0).start()) {
            URI endpoint = URI.create(server.awaitOutput("ready at (http://\\S+/sparql)\n"));
            assertThat(ascentsOfTheMatterhorn(endpoint)).containsExactly("http://x/1");
            try (Running reject = links("--reject", "Matterhron").start()) {
                links("--correct", "Cervino", "http://x/matterhorn").run().succeeded();
                reject.finish().succeeded();
            }
            assertThat(ascentsOfTheMatterhorn(endpoint)).containsExactly("http://x/2");
        }
    }

    @Test
    void importsAndLists() throws IOException {
        Path file = Files.writeString(project.resolve("mine.csv"), "value;iri\nCervino;http://x/matterhorn\nHill;\n");
        links("--import", file).run().succeeded();
        assertThat(links("--state", "rejected").run().succeeded().lines())
                .containsExactly("value,iri,state,score,candidates,settings", "Hill,,rejected,,,");
        Command.virga("links", project, "peek").run().failed(1, "no linker called peek", "peak");
    }
}
