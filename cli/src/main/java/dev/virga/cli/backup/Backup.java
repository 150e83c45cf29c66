package dev.virga.cli.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import dev.virga.cli.backup.Manifest.Table;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.sql.DataSource;

/** A backup that has been found whole. */
public final class Backup implements Closeable {
    private final ZipFile zip;
    private final Manifest manifest;

    private Backup(ZipFile zip) throws IOException {
        this.zip = zip;
        manifest = readManifest();
        for (Table table : manifest.tables()) {
            verify(table.entry());
        }
        for (Map.Entry<String, List<String>> folder : manifest.files().entrySet()) {
            for (String name : folder.getValue()) {
                if (name.contains("/") || name.matches("\\.{0,2}")) {
                    throw new ZipException("'" + name + "' is not the name of a file");
                }
                verify(folder.getKey() + "/" + name);
            }
        }
    }

    public static Backup open(Path file) throws IOException {
        try {
            ZipFile zip = new ZipFile(file.toFile());
            try {
                return new Backup(zip);
            } catch (IOException | RuntimeException e) {
                zip.close();
                throw e;
            }
        } catch (ZipException | EOFException | JsonParseException e) {
            throw new IOException(file + " is not a whole backup of Virga: " + e.getMessage(), e);
        }
    }

    static IOException tooNew() {
        return new IOException("the backup was made by a newer Virga. Restore it with that version");
    }

    private Manifest readManifest() throws IOException {
        verify(Manifest.ENTRY);
        try (InputStream json = read(Manifest.ENTRY)) {
            Manifest read = new Gson().fromJson(new String(json.readAllBytes(), UTF_8), Manifest.class);
            if (read != null && read.format() > Manifest.FORMAT) {
                throw tooNew();
            }
            if (read == null
                    || Stream.of(read.schemas(), read.tables(), read.sequences(), read.secrets(), read.files())
                            .anyMatch(Objects::isNull)) {
                throw new ZipException(Manifest.ENTRY + " is incomplete");
            }
            if (!Arrays.asList(Schema.ids()).containsAll(read.schemas().keySet())) {
                throw tooNew();
            }
            return read;
        }
    }

    /** ZipFile itself never looks at the checksums. */
    private void verify(String name) throws IOException {
        try (CheckedInputStream content = new CheckedInputStream(read(name), new CRC32())) {
            content.transferTo(OutputStream.nullOutputStream());
            if (content.getChecksum().getValue() != zip.getEntry(name).getCrc()) {
                throw new ZipException(name + " is damaged");
            }
        }
    }

    private InputStream read(String name) throws IOException {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
            throw new ZipException("it lacks " + name);
        }
        return zip.getInputStream(entry);
    }

    public Map<String, String> secrets() {
        return manifest.secrets();
    }

    /** Fills an empty catalogue, and replaces no file. After a failure, both are as they were. */
    public void restoreInto(Installation to) throws IOException, SQLException {
        check(to);
        List<Path> written = new ArrayList<>();
        try {
            restoreFiles(to.folders(), written);
            restoreTables(to.catalogue());
        } catch (IOException | SQLException e) {
            for (Path file : written) {
                Files.deleteIfExists(file);
            }
            try (Catalogue catalogue = new Catalogue(to.catalogue())) {
                catalogue.commit(List.of("DROP SCHEMA IF EXISTS " + String.join(", ", Schema.ids()) + " CASCADE"));
            }
            throw e;
        }
    }

    private void check(Installation to) throws IOException, SQLException {
        if (!Objects.equals(to.secrets().get(Installation.SECRET_KEY), secrets().get(Installation.SECRET_KEY))) {
            throw new IOException("the backup's secrets are sealed under another key. Set VIRGA_SECRET_KEY to the "
                    + Installation.SECRET_KEY + " in its " + Manifest.ENTRY);
        }
        try (Catalogue catalogue = new Catalogue(to.catalogue())) {
            if (!catalogue.schemas().isEmpty()) {
                throw new IOException("the database has the schemas " + String.join(", ", catalogue.schemas())
                        + " already. Restore into an empty one, before the services start");
            }
        }
    }

    private void restoreFiles(Map<String, Path> folders, List<Path> written) throws IOException {
        for (Map.Entry<String, List<String>> files : manifest.files().entrySet()) {
            Path folder = folders.get(files.getKey());
            for (String name : files.getValue()) {
                if (folder == null) {
                    throw new IOException("the backup has " + files.getKey() + ", but no folder is set for them");
                }
                Path file = Files.createDirectories(folder).resolve(name);
                try (InputStream content = read(files.getKey() + "/" + name);
                        FileChannel out = FileChannel.open(file, CREATE_NEW, WRITE)) {
                    written.add(file);
                    content.transferTo(Channels.newOutputStream(out));
                    out.force(true);
                }
            }
        }
    }

    private void restoreTables(DataSource database) throws IOException, SQLException {
        for (Schema schema : Schema.values()) {
            String version = manifest.schemas().get(schema.id());
            if (version != null) {
                schema.create(database, version);
            }
        }
        try (Catalogue catalogue = new Catalogue(database)) {
            List<String> afterwards = catalogue.openForLoading();
            for (Table table : manifest.tables()) {
                try (InputStream rows = read(table.entry())) {
                    catalogue.copyIn(table, rows);
                }
            }
            for (Map.Entry<String, Long> sequence : manifest.sequences().entrySet()) {
                catalogue.setSequence(sequence.getKey(), sequence.getValue());
            }
            catalogue.commit(afterwards);
        }
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
