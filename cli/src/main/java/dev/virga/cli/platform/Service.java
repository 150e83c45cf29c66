package dev.virga.cli.platform;

import dev.virga.cli.process.Program;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/**
 * One of the Quarkus services, on a loopback port.
 *
 * @param tuning options for its JVM, which the user's own override
 */
public record Service(String name, int port, List<String> tuning) {
    private static final List<String> LIGHT_WORK = List.of("-Xms32m", "-XX:TieredStopAtLevel=1");
    private static final Pattern COLLECTOR = Pattern.compile("-XX:\\+Use\\w+GC");

    /** These decide how a service runs, so they must not leak in from the user's shell. */
    private static final Pattern WIRING =
            Pattern.compile("VIRGA_(SERVE(_.+)?|(ADMIN_|SERVICE_|SIGN_IN_)?TOKEN|MAPPING_URL|PLUGINS)");

    /** Under {@code up}, a service has only the credentials that it is given. */
    private static final Pattern CREDENTIAL = Pattern.compile("VIRGA_.*(PASSWORD|SECRET|TOKEN|KEY)");

    public static Service query(int port) {
        return new Service("query-service", port, List.of());
    }

    static Service mapping(int port) {
        return new Service("mapping-service", port, LIGHT_WORK);
    }

    static Service functions(int port) {
        return new Service("uri-function-service", port, List.of("-Xms32m"));
    }

    static Service materializer(int port) {
        return new Service("materializer-service", port, List.of("-Xms32m"));
    }

    static Service gateway(int port) {
        return new Service("gateway", port, LIGHT_WORK);
    }

    public URI address() {
        return URI.create("http://" + Ports.HOST + ":" + port);
    }

    /** The service as one of the platform's, which starts it again whenever it ends. */
    Program supervised(Map<String, String> settings, DataFolder data) throws IOException {
        Path scratch = data.scratch().resolve(name);
        List<String> options = List.of(
                "-Djava.io.tmpdir=" + scratch,
                // Any thread may be the one that finds the heap full, so nothing that survives it can be trusted.
                "-XX:+ExitOnOutOfMemoryError",
                "-XX:ErrorFile=" + name + ".crash.log");
        return program(settings, options, WIRING.asMatchPredicate().or(CREDENTIAL.asMatchPredicate()))
                .loggingTo(data.newLog(name))
                .preparedBy(() -> {
                    FileUtils.deleteDirectory(scratch.toFile());
                    Files.createDirectories(scratch);
                });
    }

    /** The settings go in the environment, which other users cannot read as they can a command line. */
    public Program program(Map<String, String> settings) throws IOException {
        return program(settings, List.of(), WIRING.asMatchPredicate());
    }

    private Program program(Map<String, String> settings, List<String> options, Predicate<String> withheld)
            throws IOException {
        List<String> words = new ArrayList<>();
        words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        words.addAll(options);
        words.addAll(javaOptions());
        words.add("-jar");
        words.add(Checkout.file(name + "/target/quarkus-app/quarkus-run.jar").toString());
        ProcessBuilder command = new ProcessBuilder(words);
        command.environment().keySet().removeIf(withheld);
        command.environment().putAll(settings);
        command.environment().put("QUARKUS_HTTP_HOST", Ports.HOST);
        command.environment().put("QUARKUS_HTTP_PORT", Integer.toString(port));
        return new Program(name, command, "TERM", null);
    }

    public boolean isReady() {
        try {
            HttpURLConnection connection = (HttpURLConnection)
                    address().resolve("/q/health/ready").toURL().openConnection(Proxy.NO_PROXY);
            connection.setConnectTimeout(5_000);
            connection.setReadTimeout(5_000);
            try {
                return connection.getResponseCode() == HttpURLConnection.HTTP_OK;
            } finally {
                connection.disconnect();
            }
        } catch (IOException notYet) {
            return false;
        }
    }

    private List<String> javaOptions() {
        List<String> options = new ArrayList<>(tuning);
        options.add("--enable-native-access=ALL-UNNAMED");
        options.add("--add-opens=java.base/java.nio=ALL-UNNAMED");
        if (Runtime.version().feature() >= 23) {
            options.add("--sun-misc-unsafe-memory-access=allow");
        }
        // Java refuses two choices of collector.
        if (Stream.of("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS")
                .flatMap(Service::wordsOf)
                .noneMatch(COLLECTOR.asMatchPredicate())) {
            options.add("-XX:+UseSerialGC");
        }
        wordsOf("JAVA_OPTS").forEach(options::add);
        return options;
    }

    private static Stream<String> wordsOf(String variable) {
        return Pattern.compile("\\s+")
                .splitAsStream(System.getenv().getOrDefault(variable, ""))
                .filter(word -> !word.isEmpty());
    }
}
