package dev.virga.cli;

import java.nio.file.Path;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The file and the platform of a backup or a restore. */
final class BackupOptions {
    @Parameters(paramLabel = "FILE", description = "The backup, a zip.")
    private Path file = Path.of("");

    @Mixin
    private final DataOption data = new DataOption();

    @Option(
            names = "--external",
            description = "In place of a data folder, use VIRGA_DB_URL and the services' other settings.")
    private boolean external;

    Path file() {
        return file;
    }

    Path folder() {
        return data.folder();
    }

    boolean isExternal() {
        if (external && !data.isUsual()) {
            throw new WrongUsage("give --data or --external, not both");
        }
        return external;
    }
}
