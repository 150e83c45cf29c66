package dev.virga.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.system.Command.Outcome;
import dev.virga.system.Command.Running;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The launcher in a small checkout of its own, with scripts for Maven and Java that tell how they were called. */
class LauncherTest {
    private static final String BASH = "#!/usr/bin/env bash";

    @TempDir
    Path root;

    private Path checkout;

    @BeforeEach
    void makeCheckout() throws IOException {
        root = root.toRealPath();
        checkout = Files.createDirectory(root.resolve("a checkout"));
        Files.copy(Path.of(Command.LAUNCHER), checkout.resolve("virga"), StandardCopyOption.COPY_ATTRIBUTES);
        for (String module : List.of(
                "engine/model",
                "cli",
                "service-common",
                "query-service",
                "mapping-service",
                "uri-function-service",
                "materializer-service",
                "gateway",
                "console",
                "testkit")) {
            write(checkout.resolve(module + "/src/main/Source.java"), "one");
        }
        write(checkout.resolve("pom.xml"), "");
        write(checkout.resolve(".mvn/jvm.config"), "");
        maven(
                "echo chatter; cat; mkdir -p {cli,query-service,mapping-service,uri-function-service,materializer-service,gateway}/target");
        jdk("jdk", 21);
        node("v22.13.0");
        script(root.resolve("bin/npm"), BASH);
        script(root.resolve("bin/chromium"), BASH);
    }

    @Test
    void buildsOnFirstUseOnlyAndKeepsStandardOutputClean() throws IOException {
        Outcome first = launch("query", "two words").reading("input").run().succeeded();
        Outcome second = launch("query").run().succeeded();

        assertThat(first.lines()).startsWith("jdk").endsWith("query", "two words", "input");
        assertThat(first.err()).contains("building").doesNotContain("chatter");
        assertThat(second.err()).isEmpty();
        assertThat(builds()).singleElement().asString().contains("-Dquick", "--projects cli package");
    }

    @Test
    void rebuildsAfterAnEditOrADeletionButNotAfterATouchOrANewTest() throws IOException {
        Path source = checkout.resolve("engine/model/src/main/Source.java");
        launch("query").run().succeeded();
        Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(60)));
        write(checkout.resolve("cli/src/test/NewTest.java"), "");
        launch("query").run().succeeded();
        assertThat(builds()).hasSize(1);

        write(source, "two");
        launch("query").run().succeeded();
        assertThat(builds()).hasSize(2);

        Path compiled = write(checkout.resolve("engine/model/target/classes/Source.class"), "");
        Files.delete(source);
        launch("query").run().succeeded();
        assertThat(builds()).hasSize(3);
        assertThat(compiled).doesNotExist();
    }

    @Test
    void buildsServicesOnlyForTheCommandsThatRunThem() throws IOException {
        launch("serve").run().succeeded();
        launch("up").run().succeeded();
        write(checkout.resolve("gateway/src/main/Source.java"), "two");
        launch("query").run().succeeded();
        launch("up").run().succeeded();

        assertThat(builds())
                .map(call -> call.replaceAll(".*--projects | package", ""))
                .containsExactly(
                        "cli,query-service",
                        "mapping-service,uri-function-service,materializer-service,gateway",
                        "gateway");
    }

    @Test
    void theConsolesSourcesRebuildTheGatewayAloneAndItsTestsNothing() throws IOException {
        launch("up").run().succeeded();
        for (String file : List.of("e2e/a.spec.ts", "src/a.test.tsx", "node_modules/a/src/a.js", "target/api.d.ts")) {
            write(checkout.resolve("console/" + file), "");
        }
        launch("up").run().succeeded();
        assertThat(builds()).hasSize(1);

        for (String file : List.of("src/a.tsx", "index.html", "package-lock.json")) {
            Path old = write(checkout.resolve("console/target/classes/console/assets/old.js"), "");
            write(checkout.resolve("console/" + file), "");
            launch("up").run().succeeded();
            assertThat(old).doesNotExist();
        }
        assertThat(builds().stream().skip(1)).hasSize(3).allMatch(call -> call.endsWith("--projects gateway package"));
    }

    @ParameterizedTest
    @CsvSource({"v18.20.4, 1", "v20.18.3, 1", "v20.19.0, 0", "v21.7.3, 1", "v22.12.0, 1", "v24.0.0, 0"})
    void theConsoleNeedsANodeThatIsNewEnough(String version, int status) throws IOException {
        node(version);
        Outcome outcome = launch("up").run();

        assertThat(outcome.status()).isEqualTo(status);
        assertThat(outcome.err().contains("found: " + version)).isEqualTo(status == 1);
    }

    @Test
    void nodeIsAskedForOnlyWhereTheGatewayIsBuilt() throws IOException {
        script(root.resolve("bin/node"), BASH, "exit 127");

        launch("serve").run().succeeded();
        launch("test", "-pl", "engine/runtime", "-am").run().succeeded();
        launch("up").run().failed(1, "Node.js 22.13", "found: no Node.js");
        launch("test").run().failed(1, "Node.js 22.13");
    }

    @Test
    void aFailedBuildOfTheConsoleShowsWhatNpmSaid() throws IOException {
        maven("echo '--- exec:3:exec'; echo 'main.tsx:1: broken'; echo '[ERROR] on project virga-console'; exit 1");
        launch("up").run().failed(1, "main.tsx:1: broken", "the build failed");
    }

    @Test
    void aNewJavaGetsACacheThatIsUsedOnlyWhileItIsSafe() throws IOException {
        Path jdk = jdk("newer", 25);
        script(
                jdk.resolve("bin/java"),
                BASH,
                "printf '%s\\n' \"$@\"",
                "for each; do [[ $each != *CacheOutput=* ]] || : >\"${each#*=}\"; done");
        String cached = "-XX:AOTCache=" + checkout.resolve("cli/target/java-25.aot");

        assertThat(optionsOn(jdk, "-Xmx1g -Da=b")).contains(cached);
        assertThat(optionsOn(jdk, "-Xmx1g -XX:+UseG1GC")).doesNotContain(cached);
        Files.setLastModifiedTime(
                write(checkout.resolve("cli/target/lib/changed.jar"), ""),
                FileTime.from(Instant.now().plusSeconds(60)));
        assertThat(optionsOn(jdk, "")).doesNotContain(cached);
    }

    @Test
    void concurrentLaunchesBuildOnce() throws IOException {
        maven("until [ -e ../go ]; do sleep 0.1; done; mkdir -p cli/target");
        try (Running one = launch("query").start();
                Running other = launch("query").start()) {
            Command.waitUntil("one waits", () -> (one.err() + other.err()).contains("waiting"));
            write(root.resolve("go"), "");
            one.finish().succeeded();
            other.finish().succeeded();
        }
        assertThat(builds()).hasSize(1);
    }

    @Test
    void aSignalStopsTheBuild() throws IOException {
        maven("exec sleep 600");
        try (Running launcher = launch("query").start()) {
            Command.waitUntil("Maven runs", () -> Files.exists(root.resolve("builds")));
            List<ProcessHandle> children = launcher.descendants();
            assertThat(launcher.terminate().status()).isEqualTo(143);
            assertThat(children).isNotEmpty().noneMatch(ProcessHandle::isAlive);
        }
    }

    @Test
    void theLockOfAKilledLauncherIsBroken() throws IOException {
        try (Running gone = Command.of("true").start()) {
            gone.finish();
            Files.createSymbolicLink(
                    Files.createDirectory(checkout.resolve("target")).resolve("build.lock"),
                    Path.of(Long.toString(gone.process().pid())));
        }
        launch("query").run().succeeded();
        assertThat(builds()).hasSize(1);
    }

    @Test
    void aFailedBuildShowsItsErrorsAndIsTriedAgain() throws IOException {
        maven("echo '[ERROR] Source.java:1: broken'; exit 1");
        launch("query").run().failed(1, "Source.java:1: broken", "build.log");
        launch("query").run().failed(1, "the build failed");
        assertThat(builds()).hasSize(2);
    }

    @Test
    void worksThroughALinkAndKeepsTheWorkingDirectory() throws IOException {
        Path elsewhere = Files.createDirectory(root.resolve("elsewhere"));
        Files.createSymbolicLink(elsewhere.resolve("link"), Path.of("../a checkout/virga"));

        Outcome outcome = isolated(Command.of("bash", "link", "query"))
                .in(elsewhere)
                .with("JAVA_OPTS", "-Xmx256m  -Dglob=*")
                .run();

        assertThat(outcome.succeeded().lines())
                .contains("in " + elsewhere, "-Dvirga.home=" + checkout, "-Xmx256m", "-Dglob=*");
    }

    @Test
    void passesOverAnOldJdkAndABareRuntimeForTheNewestJdk() throws IOException {
        jdk(".jdks/good", 900);
        jdk(".jdks/best", 901);
        Files.delete(jdk(".jdks/runtime", 902).resolve("bin/javac"));

        assertThat(launch("query").with("JAVA_HOME", jdk("old", 17)).run().lines())
                .startsWith("best");
        assertThat(launch("query").run().lines()).as("JAVA_HOME is obeyed").startsWith("jdk");
    }

    @Test
    void namesMavenWhenItIsMissing() throws IOException {
        launch("query").with("PATH", tools()).run().failed(1, "needs Maven", "install maven");
    }

    @Test
    void testSaysWhenItSkipsThePublicSuites() throws IOException {
        maven("echo \"suites: $VIRGA_SHARED\"");
        Path shared = Files.createDirectory(root.resolve("shared"));

        Outcome without = launch("test").run().succeeded();
        Outcome with = launch("test").in(root).with("VIRGA_SHARED", "shared").run();

        assertThat(without.err()).contains("skipped the public suites");
        assertThat(with.succeeded()).isEqualTo(new Outcome(0, "suites: " + shared + "\n", ""));
        assertThat(builds()).allMatch(call -> call.endsWith("verify") && !call.contains("quick"));
    }

    @Test
    void testFindsABrowserOrSaysThatItSkipsItsTests() throws IOException {
        maven("echo \"$VIRGA_CHROMIUM\"");
        Command test = launch("test").in(root).with("PATH", root.resolve("bin") + ":" + tools());
        assertThat(test.run().lines()).containsExactly(root + "/bin/chromium");

        Files.move(root.resolve("bin/chromium"), root.resolve("browser"));
        assertThat(test.run().succeeded().err()).contains("skipped the browser tests");

        Outcome named = test.with("VIRGA_CHROMIUM", "./browser").run();
        assertThat(named.lines()).containsExactly(root + "/./browser");
        assertThat(named.err()).doesNotContain("browser tests");
        test.with("VIRGA_CHROMIUM", "./absent").run().failed(1, "VIRGA_CHROMIUM", "./absent");
    }

    @Test
    void testFailsWhenMavenDoes() throws IOException {
        maven("exit 1");
        assertThat(launch("test").run().status()).isEqualTo(1);
    }

    private Command launch(String... arguments) {
        return isolated(Command.of(Stream.concat(Stream.of(checkout.resolve("virga")), Stream.of(arguments))
                .toArray()));
    }

    private Command isolated(Command command) {
        return command.with("VIRGA_SKIP_BUILD", "")
                .with("HOME", root)
                .with("JAVA_HOME", root.resolve("jdk"))
                .with("PATH", root.resolve("bin") + ":" + System.getenv("PATH"));
    }

    private List<String> builds() throws IOException {
        return Files.readAllLines(root.resolve("builds"));
    }

    private void maven(String script) throws IOException {
        script(root.resolve("bin/mvn"), BASH, "echo \"$*\" >>../builds\n" + script);
    }

    private void node(String version) throws IOException {
        script(root.resolve("bin/node"), BASH, "echo " + version);
    }

    /** A folder for the PATH, with none of the programs that the launcher looks for. */
    private Path tools() throws IOException {
        Path tools = Files.createDirectory(root.resolve("tools"));
        for (String tool : List.of("bash", "dirname", "readlink", "env", "mkdir", "ln", "rm")) {
            String path = Command.shell("type -P " + tool).run().out().strip();
            script(tools.resolve(tool), "#!/bin/sh", "exec " + path + " \"$@\"");
        }
        return tools;
    }

    private List<String> optionsOn(Path jdk, String own) throws IOException {
        return launch("query")
                .with("JAVA_HOME", jdk)
                .with("JAVA_OPTS", own)
                .run()
                .succeeded()
                .lines();
    }

    private Path jdk(String name, int version) throws IOException {
        Path jdk = root.resolve(name);
        write(jdk.resolve("release"), "JAVA_VERSION=\"" + version + ".0.1\"\n");
        script(jdk.resolve("bin/javac"), BASH);
        script(jdk.resolve("bin/java"), BASH, "printf '%s\\n' " + jdk.getFileName() + " \"in $PWD\" \"$@\"; cat");
        return jdk;
    }

    private static void script(Path file, String... lines) throws IOException {
        Files.setPosixFilePermissions(
                write(file, String.join("\n", lines) + "\n"), PosixFilePermissions.fromString("rwx------"));
    }

    private static Path write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }
}
