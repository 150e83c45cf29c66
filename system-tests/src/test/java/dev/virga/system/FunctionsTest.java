package dev.virga.system;

import static dev.virga.system.FunctionProject.SCRIPT;
import static dev.virga.system.RunningPlatform.problem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasSize;

import dev.virga.testkit.Collation;
import dev.virga.testkit.TestDatabase;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plugins on the platform, and the routes that call a function. */
class FunctionsTest {
    private static final RunningPlatform platform = RunningPlatform.shared();

    @TempDir
    Path folder;

    @Test
    void aNewVersionOfAScriptGoesLiveWithItsRevisionAndARollbackRestoresTheOld() throws IOException {
        FunctionProject project = new FunctionProject("versions").publish(SCRIPT, "f.js", script("one"));
        String first = platform.projects().get("/versions").path("published");
        assertThat(project.iris()).containsExactly("urn:one:4", "urn:one:1");

        project.publish(SCRIPT, "f.js", script("two"));
        assertThat(project.iris()).containsExactly("urn:two:4", "urn:two:1");

        platform.projects()
                .contentType("application/json")
                .body(Map.of("revision", first))
                .put("/versions/published")
                .then()
                .statusCode(200);
        assertThat(project.iris()).containsExactly("urn:one:4", "urn:one:1");
    }

    @Test
    void aScriptThatDoesNotParseIsNotPublished() throws IOException {
        FunctionProject project = new FunctionProject("unparsed").publish(SCRIPT, "f.js", script("one"));

        problem(project.put(SCRIPT, "f.js", "function forward(name) { return ( }"), 422, "invalid-project")
                .body("file", equalTo("f.js"));
        assertThat(project.iris()).containsExactly("urn:one:4", "urn:one:1");
    }

    @Test
    void aPluginThatLoopsOrThrowsFailsThatRequestAlone() throws IOException {
        FunctionProject project = new FunctionProject("faulty").publish(SCRIPT, "f.js", """
                function forward(name) {
                  while (name === 'endless') {}
                  if (name === '杖') throw new Error('no sticks');
                  return name === 'odd' ? 'not an IRI' : 'urn:item:' + name;
                }
                """);

        problem(project.query(), 500, "function-failed")
                .body("detail", allOf(containsString("f(\"杖\")"), containsString("no sticks")));
        for (String argument : List.of("endless", "odd")) {
            problem(project.post("/forward", List.of("rope", argument)), 500, "function-failed")
                    .body("detail", containsString("f(\"" + argument + "\")"));
        }
        project.post("/forward", List.of("axe")).then().body("results.iri", contains("urn:item:axe"));
        assertThat(platform.rows("faulty", Shop.NAMES)).containsExactly("rope", "杖");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            template   | template: "urn:item:{name}"
            table      | file: names.csv
            table      | source: db, query: "SELECT name, concat('urn:item:', name) FROM item"
            expression | args: [name], forward: "IRI(CONCAT('urn:item:', ?name))", inverse: "STRAFTER(STR(?iri), 'item:')"
            script     | file: f.js
            """)
    void everyKindHasTheSameRoutes(String kind, String keys) throws IOException {
        FunctionProject project = new FunctionProject("kinds")
                .publish(
                        "{ kind: " + kind + ", " + keys + " }",
                        "names.csv",
                        "name,iri\nrope,urn:item:rope\n",
                        "f.js",
                        "function forward(name) { return 'urn:item:' + name }\nfunction inverse(iri) { return [[iri.slice(9)]] }");

        project.post("/forward", Map.of("arguments", List.of(List.of("rope"))))
                .then()
                .body("results", contains(Map.of("arguments", List.of("rope"), "iri", "urn:item:rope")));
        project.function()
                .queryParam("iri", "urn:item:rope")
                .get("/inverse")
                .then()
                .body("results", contains(Map.of("iri", "urn:item:rope", "alternatives", List.of(List.of("rope")))));
        project.function().post("/check").then().statusCode(200).body("values", equalTo(2));
        project.function().get("/links").then().body("total", equalTo(0));
        platform.projects().get("/kinds/functions").then().body("name", contains("f"), "kind", contains(kind));
    }

    @Test
    void argumentsKeepTheirLexicalFormsAndMistakesAreProblems() throws IOException {
        FunctionProject project =
                new FunctionProject("forms").publish("{ kind: template, template: 'urn:item:{name}' }");

        project.post("/forward", "[1.50]").then().body("results.iri", contains("urn:item:1.50"));
        project.function()
                .urlEncodingEnabled(false)
                .get("/forward?arg=a;b")
                .then()
                .body("results.iri", contains("urn:item:a%3Bb"));
        problem(project.post("/forward", "[["), 400, "bad-request");
        problem(project.post("/forward", "[[1, 2]]"), 400, "unsupported");
        problem(project.function().queryParam("limit", "all").get("/check"), 400, "bad-request");
        problem(project.post("/links", Map.of("value", "a", "iri", "urn:a")), 400, "unsupported");
        for (String route : List.of("", "/check", "/links")) {
            problem(platform.projects().get("/forms/functions/g" + route), 404, "unknown-function");
            problem(platform.projects().get("/absent/functions/f" + route), 404, "project-not-found");
        }
    }

    @Test
    void checkFindsSharedIrisAndValuesThatTheInverseMisses() throws IOException {
        FunctionProject project = new FunctionProject("checked");
        String script = """
        function forward(name) { return name === 'pole' ? null : 'urn:thing' }
        function inverse(iri) { return [['rope'], ['杖']] }
        """;
        try (TestDatabase stock = TestDatabase.schema(Collation.CODE_POINT)
                .execute(
                        "CREATE TABLE item (id serial, name text); INSERT INTO item (name) VALUES ('rope'), ('杖'), ('axe'), ('pole')")) {
            project.publish(SCRIPT, "f.js", script);

            platform.projects()
                    .body(stock.url())
                    .contentType("text/plain")
                    .put("/checked/secrets/SHOP_URL")
                    .then()
                    .statusCode(204);

            project.function()
                    .get("/check")
                    .then()
                    .body(
                            "coverage",
                            equalTo(0.75f),
                            "unlinked",
                            contains(List.of("pole")),
                            "shared.iri",
                            contains("urn:thing"))
                    .body("missedByInverse[0].values", contains(List.of("axe")), "faults", hasSize(1));
        }
        project.put("{ kind: script, file: f.js, injective: true }", "f.js", script)
                .then()
                .statusCode(200)
                .body("warnings", hasItem(containsString("injective")));
        project.function().get("/check").then().body("faults", hasItem(containsString("injective")));
    }

    @Test
    void validatePrintsTheCheck() throws IOException {
        Path project = Shop.project(folder, "shop", FunctionProject.RULE);
        Files.writeString(project.resolve("virga.yaml"), FunctionProject.projectFile(SCRIPT));
        Files.writeString(
                project.resolve("f.js"), "function forward(name) { return name === 'rope' ? 'urn:rope' : null }");

        assertThat(Command.virga("validate", project)
                        .with(Shop.ENVIRONMENT)
                        .run()
                        .succeeded()
                        .out())
                .contains("1 of 2", "杖");
    }

    @Test
    void aJarRunsOnlyFromTheOperatorsFolder() throws IOException {
        String definition = "{ kind: java, jar: lib/lengths.jar, class: Lengths }";
        byte[] jar = lengthsJar();
        FunctionProject project = new FunctionProject("trusted");

        problem(project.put(definition, "lib/lengths.jar", jar), 422, "invalid-project")
                .body("detail", containsString("plugin folder"));

        Files.write(Files.createDirectories(platform.data().resolve("plugins")).resolve("lengths.jar"), jar);
        assertThat(project.publish(definition).iris()).containsExactly("urn:length:4", "urn:length:1");
    }

    private byte[] lengthsJar() throws IOException {
        Path source = Files.writeString(folder.resolve("Lengths.java"), """
                public class Lengths implements dev.virga.plugin.UriPlugin {
                    public java.util.Optional<String> forward(java.util.List<String> arguments) {
                        return java.util.Optional.of("urn:length:" + arguments.getFirst().length());
                    }
                }
                """);
        String model = Command.HOME.resolve("engine/model/target/classes").toString();
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", model, source.toString()))
                .isZero();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream jar = new ZipOutputStream(bytes)) {
            jar.putNextEntry(new ZipEntry("Lengths.class"));
            Files.copy(folder.resolve("Lengths.class"), jar);
        }
        return bytes.toByteArray();
    }

    private static String script(String version) {
        return "function forward(name) { return 'urn:" + version + ":' + name.length }";
    }
}
