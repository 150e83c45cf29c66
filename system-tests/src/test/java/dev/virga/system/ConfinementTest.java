package dev.virga.system;

import static dev.virga.system.FunctionProject.zip;
import static dev.virga.system.RunningPlatform.problem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;

import io.restassured.response.Response;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The operator's settings reach every service that opens a project. The engine's tests have each guard in full. */
class ConfinementTest {
    private static final String IDS = "SELECT ?s { ?s ?p ?o }";

    private final RunningPlatform platform = RunningPlatform.shared();

    @TempDir
    Path folder;

    private static void assertRefused(Response reply, String words) {
        problem(reply, 422, "invalid-project").body("detail", containsString(words));
    }

    /** With a connection of the mapping's own. */
    private Response publishOver(String url) throws IOException {
        return platform.put("confined-database", zip("virga.yaml", "mappings: m.ttl", "m.ttl", """
                @prefix rml: <http://w3id.org/rml/> . @prefix d2rq: <http://www.wiwiss.fu-berlin.de/suhl/bizer/D2RQ/0.1#> .
                <#M> rml:subject <x:s> ; rml:logicalSource [ rml:source [ a d2rq:Database ; d2rq:jdbcDSN '%s' ] ;
                    rml:referenceFormulation rml:SQL2008Query ; rml:iterator 'SELECT 1 AS id' ] .
                """.formatted(url)));
    }

    @Test
    void aDataFolderIsReadUntilALinkLeadsOutOfItAndNoTargetIsWritten() throws IOException {
        Path file =
                Files.writeString(RunningPlatform.dataFolder(platform.data()).resolve("ids.csv"), "id\n1\n");
        Path target = file.resolveSibling("target.nq");
        Files.writeString(folder.resolve("virga.yaml"), "name: confined-files\nmappings: m.yml");
        Files.writeString(folder.resolve("m.yml"), """
                mappings:
                  m:
                    sources: [['%s~csv']]
                    s: { value: 'http://ex/$(id)', targets: [['%s~void', nquads]] }
                    po: [[a, 'http://ex/C']]
                """.formatted(file, target));
        platform.push(folder).run().succeeded();
        Jobs jobs = new Jobs(platform, "confined-files");

        assertThat(platform.rows("confined-files", IDS)).containsExactly("http://ex/1");
        assertThat(jobs.lines(jobs.submit())).singleElement().asString().startsWith("<http://ex/1>");
        assertThat(target).doesNotExist();

        Files.delete(file);
        Files.createSymbolicLink(file, Files.writeString(folder.resolve("private.csv"), "id\nhidden\n"));
        Response reply = platform.query("confined-files", IDS, "text/csv");

        assertThat(reply.statusCode()).isNotEqualTo(200);
        assertThat(reply.asString()).contains("ids.csv").doesNotContain("hidden");
        jobs.ended(jobs.submit(), "failed");
    }

    @Test
    void theCatalogueIsRefusedEvenWithItsPassword() throws IOException {
        String server = "jdbc:postgresql://127.0.0.1:" + platform.postgresPort();
        String own = "?user=virga&password=" + platform.secret("catalogue-password");
        String superuser = "?user=postgres&password=" + platform.secret("postgres-password");

        for (String url : List.of(
                server + "/virga" + own,
                server.replace("127.0.0.1", "localhost") + "/%76irga" + own,
                server + "/example" + superuser)) {
            assertRefused(publishOver(url), "Virga's own catalogue");
        }
    }

    @Test
    void driversAndOptionsComeFromAList() throws IOException {
        assertRefused(publishOver("jdbc:duckdb:" + folder.resolve("made.db")), "VIRGA_JDBC_DRIVERS");
        assertRefused(publishOver(Shop.URL + "&loggerFile=" + folder.resolve("made.log")), "VIRGA_JDBC_OPTIONS");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aLinkerOfAnotherHostFailsThePublication() throws IOException {
        try (Reconciler service = new Reconciler()) {
            String definition = service.definition().replace("127.0.0.1", "localhost");

            assertRefused(new FunctionProject("confined-linker").put(definition), "VIRGA_ALLOWED_HOSTS");
            assertThat(service.asked).isEmpty();
        }
    }
}
