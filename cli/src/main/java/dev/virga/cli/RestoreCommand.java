package dev.virga.cli;

import dev.virga.cli.backup.Backup;
import dev.virga.cli.backup.External;
import dev.virga.cli.platform.StoredData;
import java.io.IOException;
import java.sql.SQLException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "restore", description = "Fill a new data folder, or an empty database, from a backup.")
final class RestoreCommand implements Callable<Integer> {
    @Mixin
    private final BackupOptions options = new BackupOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        boolean external = options.isExternal();
        try (Backup backup = Backup.open(options.file())) {
            if (external) {
                backup.restoreInto(External.of(System.getenv()));
                System.err.println("Restored. Start the services.");
            } else {
                StoredData.restore(backup, options.folder());
                System.err.println("Restored. Start it with: virga up --data " + options.folder());
            }
        } catch (SQLException e) {
            throw new IOException("cannot write the catalogue: " + e.getMessage(), e);
        }
        return 0;
    }
}
