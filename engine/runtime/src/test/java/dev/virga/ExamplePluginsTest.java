package dev.virga;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.model.FunctionReport;
import dev.virga.plugin.UriPlugin;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The projects in examples/plugins, as their README runs them. */
class ExamplePluginsTest {
    private static final Path EXAMPLES = Path.of("../../examples/plugins");

    @Test
    void javascript() {
        assertLinksTheFirstTwoRows(EXAMPLES.resolve("javascript"), "https://doi.org/10.1000/xyz_1", "note");
    }

    @Test
    void webAssembly() {
        assertLinksTheFirstTwoRows(EXAMPLES.resolve("wasm"), "http://example.org/airport/HND", "flight");
    }

    @Test
    void java(@TempDir Path project) throws IOException {
        for (String file : List.of("virga.yaml", "orders.dl", "orders.csv", "Month.java")) {
            Files.copy(EXAMPLES.resolve("java").resolve(file), project.resolve(file));
        }
        String classes = project.resolve("classes").toString();
        String api = UriPlugin.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toString();
        run(
                "javac",
                "-proc:none",
                "-cp",
                Path.of(URI.create(api)).toString(),
                "-d",
                classes,
                project.resolve("Month.java").toString());
        run("jar", "--create", "--file", project.resolve("month.jar").toString(), "-C", classes, ".");
        assertLinksTheFirstTwoRows(project, "http://example.org/month/2024-02", "order");
    }

    private static void run(String tool, String... arguments) {
        assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
                .isZero();
    }

    private static void assertLinksTheFirstTwoRows(Path project, String iri, String thing) {
        try (Virga virga = Virga.builder().project(project).open()) {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            virga.query("SELECT ?s { ?s ?p <" + iri + "> } ORDER BY ?s").write(Format.CSV, out);
            assertThat(out.toString(UTF_8).lines())
                    .containsExactly("s", "http://example.org/" + thing + "/1", "http://example.org/" + thing + "/2");
            List<FunctionReport> reports = new ArrayList<>();
            assertThat(virga.validate(Set.of(), reports::add)).isEmpty();
            assertThat(reports)
                    .singleElement()
                    .extracting(
                            FunctionReport::values,
                            FunctionReport::linked,
                            FunctionReport::sharedIris,
                            FunctionReport::inverted)
                    .containsExactly(4, 3, 1, 3);
        }
    }
}
