package dev.virga.cli.platform;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import dev.virga.cli.backup.Backup;
import dev.virga.cli.backup.BackupWriter;
import dev.virga.cli.backup.Installation;
import dev.virga.cli.process.Supervisor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/** Backs a data folder up, and makes one from a backup. */
public final class StoredData {
    private static final String DRAFT = "restoring";

    /** The passwords of PostgreSQL are not among these, since a restore makes a new one. */
    private static final List<String> KEPT_SECRETS = List.of(Credentials.SECRET_KEY, Credentials.ADMIN_TOKEN);

    private StoredData() {}

    public static void backUp(Path folder, BackupWriter writer) throws IOException, InterruptedException, SQLException {
        try (DataFolder data = DataFolder.join(folder)) {
            if (!Postgres.existsIn(data)) {
                throw new IOException("there is nothing to back up: no platform has run in " + folder);
            }
            if (data.isAnothers()) {
                writer.write(installation(data, Postgres.portIn(data)));
            } else {
                withPostgres(data, writer::write);
            }
        }
    }

    /** The data folder is made aside, so that a restore that is cut short leaves nothing that looks whole. */
    public static void restore(Backup backup, Path folder) throws IOException, InterruptedException, SQLException {
        requireEmpty(folder);
        Path draft = folder.resolve(DRAFT);
        try (DataFolder leftOver = DataFolder.open(draft)) {
            Supervisor.forTask(leftOver.processes()).close();
            FileUtils.deleteDirectory(draft.toFile());
        }
        try (DataFolder data = DataFolder.open(draft)) {
            try {
                for (String name : KEPT_SECRETS) {
                    String secret = backup.secrets().get(name);
                    if (secret != null) {
                        DataFolder.write(data.secrets().resolve(name), secret);
                    }
                }
                new Example(data).markAsPublished();
                withPostgres(data, backup::restoreInto);
                for (Path part : data.contents()) {
                    Files.move(part, folder.resolve(data.root().relativize(part)), ATOMIC_MOVE);
                }
            } finally {
                FileUtils.deleteDirectory(draft.toFile());
            }
        }
    }

    private static void requireEmpty(Path folder) throws IOException {
        if (Files.isDirectory(folder)) {
            Set<Path> harmless = Set.of(folder.resolve(DRAFT), folder.resolve("lost+found"));
            try (Stream<Path> files = Files.list(folder)) {
                if (!files.allMatch(harmless::contains)) {
                    throw new IOException(
                            folder + " is not empty, and a restore replaces nothing. Choose a new folder with --data");
                }
            }
        }
    }

    private static void withPostgres(DataFolder data, Work work)
            throws IOException, InterruptedException, SQLException {
        try (Supervisor supervisor = Supervisor.forTask(data.processes())) {
            Credentials credentials = new Credentials(data);
            Postgres postgres = new Postgres(data, credentials.superuserPassword, new Ports().any());
            postgres.start(supervisor);
            postgres.provideCatalogue(credentials.cataloguePassword);
            work.run(installation(data, postgres.port()));
        }
    }

    private static Installation installation(DataFolder data, int port) throws IOException {
        Map<String, String> secrets = new HashMap<>();
        for (String name : KEPT_SECRETS) {
            DataFolder.read(data.secrets().resolve(name)).ifPresent(secret -> secrets.put(name, secret));
        }
        String password = Files.readString(data.secrets().resolve(Credentials.CATALOGUE_PASSWORD))
                .strip();
        return new Installation(
                Postgres.catalogue(port, password),
                secrets,
                Map.of(Installation.JOBS, data.jobs(), Installation.PLUGINS, data.plugins()));
    }

    private interface Work {
        void run(Installation installation) throws IOException, SQLException;
    }
}
