package dev.virga.cli;

import dev.virga.cli.backup.BackupWriter;
import dev.virga.cli.backup.External;
import dev.virga.cli.platform.StoredData;
import java.io.IOException;
import java.sql.SQLException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "backup", description = "Copy all that the platform has stored into one file. It may be running.")
final class BackupCommand implements Callable<Integer> {
    @Mixin
    private final BackupOptions options = new BackupOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (BackupWriter writer = new BackupWriter(options.file())) {
            if (options.isExternal()) {
                writer.write(External.of(System.getenv()));
            } else {
                StoredData.backUp(options.folder(), writer);
            }
        } catch (SQLException e) {
            throw new IOException("cannot read the catalogue: " + e.getMessage(), e);
        }
        System.err.println("Wrote " + options.file() + ". It opens every project's secrets, so keep it safe.");
        return 0;
    }
}
