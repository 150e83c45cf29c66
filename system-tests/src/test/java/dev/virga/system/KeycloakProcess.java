package dev.virga.system;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;

/** A Keycloak server on loopback, with a database of its own. It ends with this JVM, however that ends. */
record KeycloakProcess(Process process, Path log) {
    static final String ADMIN_PASSWORD = "password-of-keycloaks-admin";

    /** As in the root POM. */
    private static final String VERSION = "26.7.3";

    private static final String UNUSED =
            "account,admin,ciba,device-flow,impersonation,kerberos,opentelemetry,organization";

    /** Reading ends when this JVM's end of the pipe closes. A server that ends by itself leaves its log. */
    private static final String WHILE_INPUT_IS_OPEN = """
            exec 3<&0
            "$@" </dev/null & server=$!
            (read -r _ <&3; kill $server) & watcher=$!
            wait $server
            kill $watcher 2>/dev/null || rm -rf "$0"
            """;

    /** Takes over the port of the socket. */
    static KeycloakProcess start(Socket reserved) throws IOException {
        int port = reserved.getLocalPort();
        Path home = installed();
        Path folder = Files.createTempDirectory("virga-test-keycloak-");
        FileUtils.copyDirectory(home.resolve("data/h2").toFile(), folder.toFile());
        ProcessBuilder server = keycloak(
                home,
                folder,
                "start",
                "--optimized",
                "--cache=local",
                "--http-enabled=true",
                "--http-host=127.0.0.1",
                "--http-port=" + port,
                "--hostname=http://127.0.0.1:" + port,
                "--db-url=jdbc:h2:file:" + folder.resolve("keycloakdb") + ";NON_KEYWORDS=VALUE");
        server.command().addAll(0, List.of("bash", "-c", WHILE_INPUT_IS_OPEN, folder.toString()));
        reserved.close();
        return new KeycloakProcess(server.start(), folder.resolve("log"));
    }

    /** Keycloak listens before it has finished starting. */
    void awaitRealm(String url) throws IOException {
        Command.waitUntil(
                "Keycloak listens",
                () -> !process.isAlive() || Files.readString(log).contains("Listening on"));
        assertThat(process.isAlive()).as(Files.readString(log)).isTrue();
        Command.waitUntil("Keycloak is ready", () -> given().get(url).statusCode() == 200);
    }

    void signal(String name) throws IOException {
        ProcessHandle java = process.descendants()
                .filter(child -> child.info().command().orElse("").endsWith("/java"))
                .findFirst()
                .orElseThrow();
        Command.of("bash", "-c", "kill -" + name + " " + java.pid()).run().succeeded();
    }

    /** Unpacking, building and making the empty database take most of a minute, so runs share the result. */
    private static Path installed() throws IOException {
        Path cache = Files.createDirectories(Path.of(System.getProperty("user.home"), ".cache", "virga"));
        Path home = cache.resolve("keycloak-%s-%08x".formatted(VERSION, (UNUSED + ADMIN_PASSWORD).hashCode()));
        try (FileChannel lock =
                FileChannel.open(cache.resolve("keycloak.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            lock.lock();
            if (!Files.exists(home)) {
                Path draft = cache.resolve("keycloak-draft");
                FileUtils.deleteDirectory(draft.toFile());
                install(Files.createDirectory(draft));
                Files.move(draft, home, StandardCopyOption.ATOMIC_MOVE);
            }
        }
        return home;
    }

    private static void install(Path home) throws IOException {
        Path archive = Path.of(
                System.getProperty("maven.repo.local", System.getProperty("user.home") + "/.m2/repository"),
                "org/keycloak/keycloak-quarkus-dist",
                VERSION,
                "keycloak-quarkus-dist-" + VERSION + ".tar.gz");
        Command.of("tar", "-xzf", archive, "-C", home, "--strip-components=1")
                .run()
                .succeeded();
        run(home, "build", "--db=dev-file", "--features-disabled=" + UNUSED);
        run(home, "bootstrap-admin", "user", "--optimized", "--username=admin", "--password:env=ADMIN_PASSWORD");
    }

    private static void run(Path home, String... arguments) throws IOException {
        int status = keycloak(home, home, arguments).start().onExit().join().exitValue();
        assertThat(status).as(Files.readString(home.resolve("log"))).isZero();
    }

    private static ProcessBuilder keycloak(Path home, Path folder, String... arguments) {
        List<String> words = new ArrayList<>(List.of(arguments));
        words.addFirst(home.resolve("bin/kc.sh").toString());
        ProcessBuilder builder = new ProcessBuilder(words)
                .redirectErrorStream(true)
                .redirectOutput(
                        ProcessBuilder.Redirect.appendTo(folder.resolve("log").toFile()));
        Map<String, String> environment = builder.environment();
        environment.keySet().removeIf(name -> name.matches("KC_.*|QUARKUS_.*|.*JAVA.*_OPT(ION)?S.*"));
        environment.put("JAVA_HOME", System.getProperty("java.home"));
        environment.put("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xms192m -Xmx640m");
        environment.put("ADMIN_PASSWORD", ADMIN_PASSWORD);
        environment.put("KC_CACHE", "local");
        // Keycloak would look for SSSD on the machine's own message bus.
        environment.put("DBUS_SYSTEM_BUS_ADDRESS", "unix:path=" + folder.resolve("no-bus"));
        return builder;
    }
}
