package dev.virga.cli.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.GsonBuilder;
import dev.virga.cli.backup.Manifest.Table;
import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes a backup, whole or not at all, while the platform may go on working. */
public final class BackupWriter implements AutoCloseable {
    private final Path file;
    private final Path draft;

    public BackupWriter(Path file) throws IOException {
        Path folder = file.toAbsolutePath().resolveSibling(".");
        if (Files.exists(file) ? !Files.isRegularFile(file) : !Files.isDirectory(folder)) {
            throw new IOException("cannot write " + file + ": name a file in a folder that exists");
        }
        this.file = file;
        // A temporary file is the owner's alone, as a backup must be.
        draft = Files.createTempFile(folder, ".virga-", ".part");
        draft.toFile().deleteOnExit();
    }

    public void write(Installation from) throws IOException, SQLException {
        try (FileOutputStream out = new FileOutputStream(draft.toFile());
                ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(out))) {
            zip.setLevel(Deflater.BEST_SPEED);
            Manifest manifest = write(from, zip);
            zip.putNextEntry(new ZipEntry(Manifest.ENTRY));
            zip.write(new GsonBuilder()
                    .setPrettyPrinting()
                    .disableHtmlEscaping()
                    .create()
                    .toJson(manifest)
                    .getBytes(UTF_8));
            zip.finish();
            zip.flush();
            out.getFD().sync();
        }
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    private static Manifest write(Installation from, ZipOutputStream zip) throws IOException, SQLException {
        try (Catalogue catalogue = new Catalogue(from.catalogue())) {
            Map<String, String> versions = catalogue.versions();
            if (versions.isEmpty()) {
                throw new IOException("there is nothing to back up: the database has no catalogue of Virga's");
            }
            List<Table> tables = catalogue.tables();
            for (Table table : tables) {
                zip.putNextEntry(new ZipEntry(table.entry()));
                catalogue.copyOut(table, zip);
            }
            // After the snapshot: a job's file only grows, so it holds at least what the job's row says.
            Map<String, List<String>> files = new TreeMap<>();
            for (Map.Entry<String, Path> folder : from.folders().entrySet()) {
                files.put(folder.getKey(), addFolder(folder.getKey(), folder.getValue(), zip));
            }
            return new Manifest(
                    Manifest.FORMAT,
                    Instant.now().toString(),
                    versions,
                    tables,
                    catalogue.sequences(),
                    new TreeMap<>(from.secrets()),
                    files);
        }
    }

    private static List<String> addFolder(String name, Path folder, ZipOutputStream zip) throws IOException {
        List<String> added = new ArrayList<>();
        List<Path> files = List.of();
        if (Files.exists(folder)) {
            try (Stream<Path> listed = Files.list(folder)) {
                files = listed.filter(Files::isRegularFile).sorted().toList();
            }
        }
        for (Path file : files) {
            String fileName = String.valueOf(file.getFileName());
            try (InputStream content = Files.newInputStream(file)) {
                zip.putNextEntry(new ZipEntry(name + "/" + fileName));
                content.transferTo(zip);
                added.add(fileName);
            } catch (NoSuchFileException e) {
                // Its job has been deleted meanwhile, or has gone on in another file.
            }
        }
        return added;
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(draft);
    }
}
