package dev.virga.cli;

import dev.virga.cli.platform.Platform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "up", description = "Run the whole platform on loopback, until Ctrl-C.")
final class UpCommand implements Callable<Integer> {
    @Mixin
    private final PortOption port = new PortOption();

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "Where projects, secrets, jobs and logs are kept. The default is ${DEFAULT-VALUE}.")
    private Path data = usualDataFolder();

    @Option(
            names = "--plugins",
            paramLabel = "DIR",
            defaultValue = "${env:VIRGA_PLUGINS}",
            description =
                    "The jars that functions of the kind java may use. The default is 'plugins' in the data folder.")
    private @Nullable Path plugins;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (data.toString().isEmpty()) {
            throw new WrongUsage("--data must name a folder");
        }
        if (plugins != null && (plugins.toString().isEmpty() || !Files.isDirectory(plugins))) {
            throw new WrongUsage("--plugins must name a folder that exists");
        }
        Platform.run(data, port.number(), plugins == null ? data.resolve("plugins") : plugins);
        return 0;
    }

    private static Path usualDataFolder() {
        Path base = Path.of(System.getenv().getOrDefault("XDG_DATA_HOME", ""));
        // Java's own user.home ignores HOME.
        String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
        return (base.isAbsolute() ? base : Path.of(home, ".local", "share")).resolve("virga");
    }
}
