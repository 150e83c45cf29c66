package dev.virga.functions;

import static dev.virga.functions.Plugins.DECLARED;
import static dev.virga.functions.Plugins.SMALL;
import static dev.virga.functions.Plugins.assertFails;
import static dev.virga.functions.Plugins.assertFailsAlone;
import static dev.virga.functions.Plugins.load;
import static dev.virga.functions.Plugins.tuples;
import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.error.ErrorCode;
import dev.virga.model.Evaluator;
import dev.virga.model.FunctionDefinition;
import dev.virga.model.Traits;
import dev.virga.plugin.UriPlugin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JavaPluginTest {
    @TempDir
    Path project;

    @TempDir
    Path installed;

    public static final class Unruly implements UriPlugin {
        @Override
        public Optional<String> forward(List<String> arguments) {
            return switch (arguments.getFirst()) {
                case "throw" -> throw new IllegalStateException("no");
                case "recurse" -> forward(arguments);
                case "relative" -> Optional.of("fuji");
                default -> Optional.of("x:well");
            };
        }
    }

    /** The classes are the test's own, so the jar can be empty. */
    private FunctionDefinition.Java definition(String jar, String className) throws IOException {
        new JarOutputStream(Files.newOutputStream(project.resolve("f.jar"))).close();
        return new FunctionDefinition.Java(DECLARED, Traits.NONE, project, jar, className);
    }

    @ParameterizedTest
    @CsvSource({"throw, IllegalStateException: no", "recurse, out of stack", "relative, not a valid absolute IRI"})
    void aFaultFailsItsCallAloneAndNamesTheArgument(String argument, String problem) throws IOException {
        try (Evaluator function = load(definition("f.jar", Unruly.class.getName()), SMALL)) {
            assertFailsAlone(function, argument, "virga.yaml:7", problem);
            assertThat(function.forward(tuples("next"))).containsExactly(Optional.of("x:well"));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "g.jar, a.B, there is no such file",
        "f.jar, a.B, the jar has no such class",
        "f.jar, java.lang.String, must implement dev.virga.plugin.UriPlugin",
        "f.jar, dev.virga.plugin.UriPlugin, a public constructor",
    })
    void whatIsNoPluginIsRefused(String jar, String className, String problem) {
        assertFails(
                () -> load(definition(jar, className), SMALL), ErrorCode.INVALID_PROJECT, "virga.yaml:7: ", problem);
    }

    @Test
    void aServerTakesJarsFromItsOperatorAlone() throws IOException {
        Jars jars = Jars.installedIn(installed);
        Path uploaded = project.resolve("f.jar");
        for (String name : List.of(
                "f.jar", uploaded.toString(), installed.relativize(uploaded).toString(), "..")) {
            assertFails(
                    () -> jars.locate(definition(name, "a.B")),
                    ErrorCode.INVALID_PROJECT,
                    "virga.yaml:7: ",
                    "ask its operator");
        }
        assertFails(
                () -> Jars.NONE.locate(definition("f.jar", "a.B")),
                ErrorCode.INVALID_PROJECT,
                "virga.yaml:7: ",
                "no plugin folder");
        Path own = Files.createFile(installed.resolve("f.jar"));
        assertThat(jars.locate(definition("lib/f.jar", "a.B"))).isEqualTo(own);
    }
}
