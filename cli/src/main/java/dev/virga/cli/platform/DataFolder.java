package dev.virga.cli.platform;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The folder that holds all of a platform's state. One platform at a time has it open. */
final class DataFolder implements Closeable {
    private static final String FORMAT_FILE = "virga-format";
    private static final String FORMAT = "1";

    private final Path root;
    private final FileChannel lock;
    private final boolean anothers;

    private DataFolder(Path root, FileChannel lock) throws IOException {
        this.root = root;
        this.lock = lock;
        anothers = lock.tryLock() == null;
    }

    static DataFolder open(Path named) throws IOException {
        if (Files.exists(named) && !Files.isDirectory(named)) {
            throw new IOException(named + " is not a folder. Choose another with --data");
        }
        DataFolder folder = lock(createPrivate(named));
        if (folder.anothers) {
            folder.close();
            throw new IOException(
                    "the data folder " + folder.root + " is in use by another 'virga up'. Choose another with --data");
        }
        return folder;
    }

    /** Opens a data folder that exists, even if a platform has it open. */
    static DataFolder join(Path named) throws IOException {
        if (!Files.exists(named.resolve(FORMAT_FILE))) {
            throw new IOException(named + " is not a data folder of Virga. Name one with --data");
        }
        return lock(named);
    }

    private static DataFolder lock(Path named) throws IOException {
        Path root = named.toRealPath();
        FileChannel lock = FileChannel.open(root.resolve("virga-lock"), CREATE, WRITE);
        try {
            DataFolder folder = new DataFolder(root, lock);
            if (!folder.anothers) {
                folder.checkFormat();
            }
            return folder;
        } catch (IOException e) {
            lock.close();
            throw e;
        }
    }

    private void checkFormat() throws IOException {
        Optional<String> format = read(root.resolve(FORMAT_FILE));
        if (format.isPresent() && !format.get().equals(FORMAT)) {
            throw new IOException("the data folder %s has format %s, and this Virga reads format %s. Use a newer Virga"
                    .formatted(root, format.get(), FORMAT));
        }
        List<Path> parts = List.of(secrets(), logs(), run(), postgres(), jobs());
        if (format.isEmpty()) {
            if (parts.stream().anyMatch(Files::exists)) {
                throw new IOException(root + " holds files that are not Virga's. Choose an empty folder with --data");
            }
            write(root.resolve(FORMAT_FILE), FORMAT);
        }
        for (Path part : parts) {
            createPrivate(part);
        }
    }

    Path root() {
        return root;
    }

    /** Whether another process has it open. */
    boolean isAnothers() {
        return anothers;
    }

    /** What is worth moving to another folder, ending with the file that makes that a data folder. */
    List<Path> contents() {
        return Stream.of(secrets(), postgres(), jobs(), plugins(), root.resolve(FORMAT_FILE))
                .filter(Files::exists)
                .toList();
    }

    Path plugins() {
        return root.resolve("plugins");
    }

    /** The list of the processes that work in this folder. */
    Path processes() {
        return run().resolve("processes");
    }

    Path postgres() {
        return root.resolve("postgres");
    }

    Path secrets() {
        return root.resolve("secrets");
    }

    Path jobs() {
        return root.resolve("jobs");
    }

    Path logs() {
        return root.resolve("logs");
    }

    /** For files that mean something only while the platform runs. */
    Path run() {
        return root.resolve("run");
    }

    /** Holds a folder of temporary files for each service. */
    Path scratch() {
        return run().resolve("scratch");
    }

    /** A new log, with that of the last start beside it. */
    Path newLog(String name) throws IOException {
        Path log = logs().resolve(name + ".log");
        if (Files.exists(log)) {
            Files.move(log, logs().resolve(name + ".previous.log"), StandardCopyOption.REPLACE_EXISTING);
        }
        return log;
    }

    /** A secret, made of 32 random bytes on first use. */
    String secret(String name, Function<byte[], String> encoding) throws IOException {
        Path file = secrets().resolve(name);
        if (!Files.exists(file)) {
            write(file, encoding.apply(randomBytes()));
        }
        return read(file).orElseThrow();
    }

    static byte[] randomBytes() {
        byte[] bytes = new byte[32];
        new SecureRandom().nextBytes(bytes);
        return bytes;
    }

    static Optional<String> read(Path file) throws IOException {
        return Files.exists(file) ? Optional.of(Files.readString(file).strip()) : Optional.empty();
    }

    /** Writes one line, whole or not at all, for the owner's eyes alone: a temporary file is made so. */
    static void write(Path file, String line) throws IOException {
        Path draft = Files.createTempFile(file.resolveSibling("."), ".virga-", ".part");
        Files.writeString(draft, line + "\n", WRITE, SYNC);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    private static Path createPrivate(Path folder) throws IOException {
        return Files.createDirectories(
                folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
