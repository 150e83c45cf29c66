package dev.virga.functions.link;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.IntStream;

/**
 * A file, held against other threads and processes while it is in use. A write to it happens wholly or not at all.
 *
 * <p>The lock is on a hidden file beside it, since the file itself is replaced. During an append that file also holds
 * the place and the bytes, by which the next holder tells a write that broke off from a person's edit, and undoes it.
 */
final class SharedFile {
    /** A process's file locks do not exclude its own threads. */
    private static final ReentrantLock THREADS = new ReentrantLock();

    private final Path path;
    private final FileChannel journal;

    private SharedFile(Path path, FileChannel journal) {
        this.path = path;
        this.journal = journal;
    }

    interface Work<T> {
        T with(SharedFile file) throws IOException;
    }

    static <T> T hold(Path named, Work<T> work) throws IOException {
        Path path = Files.exists(named) ? named.toRealPath() : named.toAbsolutePath();
        Files.createDirectories(Objects.requireNonNull(path.getParent()));
        THREADS.lock();
        try (FileChannel journal = FileChannel.open(beside(path, ".lock"), CREATE, READ, WRITE)) {
            journal.lock();
            SharedFile file = new SharedFile(path, journal);
            file.recover();
            return work.with(file);
        } finally {
            THREADS.unlock();
        }
    }

    private static Path beside(Path path, String extension) {
        return path.resolveSibling("." + path.getFileName() + extension);
    }

    private void recover() throws IOException {
        ByteBuffer note = ByteBuffer.wrap(bytes(journal, 0, journal.size()));
        if (note.remaining() > Long.BYTES && Files.exists(path)) {
            long start = note.getLong();
            try (FileChannel file = FileChannel.open(path, READ, WRITE)) {
                long length = file.size() - start;
                if (length > 0 && length <= note.remaining() && brokeOff(bytes(file, start, length), note.slice())) {
                    file.truncate(start).force(true);
                }
            }
        }
        journal.truncate(0);
    }

    /** After a loss of power, what did not reach the disk may read as zeros. */
    private static boolean brokeOff(byte[] written, ByteBuffer meant) {
        return !meant.equals(ByteBuffer.wrap(written))
                && IntStream.range(0, written.length).allMatch(i -> written[i] == 0 || written[i] == meant.get(i));
    }

    /** Whether the file has this first line, and its last line is ended. */
    boolean isLinesUnder(byte[] header) throws IOException {
        if (!Files.exists(path)) {
            return false;
        }
        try (FileChannel file = FileChannel.open(path, READ)) {
            return Arrays.equals(bytes(file, 0, header.length), header) && bytes(file, file.size() - 1, 1)[0] == '\n';
        }
    }

    void append(byte[] bytes) throws IOException {
        try (FileChannel file = FileChannel.open(path, WRITE)) {
            write(
                    journal,
                    0,
                    ByteBuffer.allocate(Long.BYTES + bytes.length)
                            .putLong(file.size())
                            .put(bytes)
                            .array());
            write(file, file.size(), bytes);
        }
        journal.truncate(0);
    }

    void replace(byte[] bytes) throws IOException {
        Path draft = beside(path, ".part");
        if (Files.exists(path)) {
            // The copy brings the permissions.
            Files.copy(path, draft, StandardCopyOption.COPY_ATTRIBUTES, StandardCopyOption.REPLACE_EXISTING);
        }
        try (FileChannel file = FileChannel.open(draft, CREATE, WRITE, TRUNCATE_EXISTING)) {
            write(file, 0, bytes);
        }
        Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
    }

    private static byte[] bytes(FileChannel file, long start, long length) throws IOException {
        return Channels.newInputStream(file.position(start)).readNBytes(Math.toIntExact(length));
    }

    private static void write(FileChannel file, long start, byte[] bytes) throws IOException {
        Channels.newOutputStream(file.position(start)).write(bytes);
        file.force(true);
    }
}
