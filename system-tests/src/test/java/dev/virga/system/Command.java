package dev.virga.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A command line, as a user would type it. */
final class Command {
    static final Path HOME =
            Path.of(System.getProperty("virga.home")).toAbsolutePath().normalize();
    static final String LAUNCHER = HOME.resolve("virga").toString();

    static final String SHORT_LIVED = "-XX:TieredStopAtLevel=1";

    private final ProcessBuilder builder;
    private String input = "";

    private Command(Stream<?> words) {
        builder = new ProcessBuilder(words.map(Object::toString).toList());
        builder.environment().keySet().removeIf(name -> name.matches("VIRGA_.*|.*JAVA.*_OPT(ION)?S"));
        // Maven has just built everything, and is still running.
        with("VIRGA_SKIP_BUILD", "1");
        with("JAVA_HOME", System.getProperty("java.home"));
        with("JAVA_OPTS", SHORT_LIVED);
    }

    static Command of(Object... words) {
        return new Command(Stream.of(words));
    }

    static Command virga(Object... arguments) {
        Command command = new Command(Stream.concat(Stream.of(LAUNCHER), Stream.of(arguments)));
        // These two pass their options on to the services, which have other classes.
        boolean startsServices = arguments.length > 0 && List.of("up", "serve").contains(arguments[0].toString());
        return startsServices ? command : command.with("JAVA_OPTS", ClassCache.OPTIONS);
    }

    /** One service alone, as an operator would start it. */
    static Command service(String name, String... javaOptions) {
        List<Object> words = new ArrayList<>(List.of(javaOptions));
        words.addFirst(Path.of(System.getProperty("java.home"), "bin", "java"));
        words.addAll(
                List.of("-XX:TieredStopAtLevel=1", "-jar", HOME.resolve(name + "/target/quarkus-app/quarkus-run.jar")));
        return new Command(words.stream());
    }

    /** A script, in which {@code $0} is the launcher. */
    static Command shell(String script) {
        return of("bash", "-o", "pipefail", "-c", script, LAUNCHER);
    }

    Command in(Path folder) {
        builder.directory(folder.toFile());
        return this;
    }

    Command with(String variable, Object value) {
        return with(Map.of(variable, value.toString()));
    }

    Command with(Map<String, String> variables) {
        builder.environment().putAll(variables);
        return this;
    }

    Command reading(String text) {
        input = text;
        return this;
    }

    Outcome run() throws IOException {
        try (Running running = start()) {
            return running.finish();
        }
    }

    Running start() throws IOException {
        Path out = Files.createTempFile("virga-test-", ".out");
        Path err = Files.createTempFile("virga-test-", ".err");
        Process process =
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
        // No server outlives a test run that is interrupted.
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
        try (OutputStream in = process.getOutputStream()) {
            in.write(input.getBytes(UTF_8));
        }
        return new Running(process, out, err);
    }

    /** The limit is there to end a hang, not to measure speed. */
    static void waitUntil(String what, Callable<Boolean> condition) {
        await(what)
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(50))
                .atMost(Duration.ofMinutes(4))
                .until(condition);
    }

    /** Java takes a dead process for alive until something has collected it. */
    static boolean runs(ProcessHandle process) {
        return process.isAlive() && process.info().commandLine().isPresent();
    }

    /** What a command left behind. */
    record Outcome(int status, String out, String err) {
        Outcome succeeded() {
            assertThat(status).as(err).isZero();
            return this;
        }

        /** It must have said why, in plain words and on standard error alone. */
        Outcome failed(int expectedStatus, String... words) {
            assertThat(err).contains(words).doesNotContain("\tat ", "Exception");
            assertThat(status).as(err).isEqualTo(expectedStatus);
            assertThat(out).isEmpty();
            return this;
        }

        List<String> lines() {
            return out.lines().toList();
        }
    }

    /** A command that has been started. Closing ends it. */
    record Running(Process process, Path outFile, Path errFile) implements AutoCloseable {
        String out() throws IOException {
            return new String(Files.readAllBytes(outFile), UTF_8);
        }

        String err() throws IOException {
            return new String(Files.readAllBytes(errFile), UTF_8);
        }

        /** Waits for something on standard output, and gives the pattern's first group. */
        String awaitOutput(String pattern) throws IOException {
            Matcher matcher = Pattern.compile(pattern).matcher("");
            waitUntil(pattern, () -> !process.isAlive() || matcher.reset(out()).find());
            assertThat(matcher.reset(out()).find())
                    .as("%s in:%n%s%s", pattern, out(), err())
                    .isTrue();
            return matcher.group(1);
        }

        Outcome finish() throws IOException {
            waitUntil("the command ends", () -> !process.isAlive());
            return new Outcome(process.exitValue(), out(), err());
        }

        /** Sends SIGTERM. */
        Outcome terminate() throws IOException {
            process.destroy();
            return finish();
        }

        List<ProcessHandle> descendants() {
            return process.descendants().toList();
        }

        @Override
        public void close() throws IOException {
            try {
                terminate();
            } finally {
                process.destroyForcibly();
                Files.deleteIfExists(outFile);
                Files.deleteIfExists(errFile);
            }
        }
    }
}
