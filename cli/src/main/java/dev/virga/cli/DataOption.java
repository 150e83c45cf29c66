package dev.virga.cli;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The folder of a platform's state. */
final class DataOption {
    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "Where projects, secrets, jobs and logs are kept. The default is ${DEFAULT-VALUE}.")
    private Path data = usualFolder();

    Path folder() {
        if (data.toString().isEmpty()) {
            throw new WrongUsage("--data must name a folder");
        }
        return data;
    }

    boolean isUsual() {
        return data.equals(usualFolder());
    }

    private static Path usualFolder() {
        Path base = Path.of(System.getenv().getOrDefault("XDG_DATA_HOME", ""));
        // Java's own user.home ignores HOME.
        String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
        return (base.isAbsolute() ? base : Path.of(home, ".local", "share")).resolve("virga");
    }
}
