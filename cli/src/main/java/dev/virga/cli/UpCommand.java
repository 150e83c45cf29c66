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

    @Mixin
    private final DataOption data = new DataOption();

    @Option(
            names = "--plugins",
            paramLabel = "DIR",
            defaultValue = "${env:VIRGA_PLUGINS}",
            description =
                    "The jars that functions of the kind java may use. The default is 'plugins' in the data folder.")
    private @Nullable Path plugins;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Path folder = data.folder();
        if (plugins != null && (plugins.toString().isEmpty() || !Files.isDirectory(plugins))) {
            throw new WrongUsage("--plugins must name a folder that exists");
        }
        Platform.run(folder, port.number(), plugins == null ? folder.resolve("plugins") : plugins);
        return 0;
    }
}
