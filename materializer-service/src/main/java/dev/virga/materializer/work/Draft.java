package dev.virga.materializer.work;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The file that one attempt writes, and its checksum so far. */
final class Draft implements AutoCloseable {
    private final Path path;
    private final MessageDigest digest = newDigest();

    /** Not a channel, which would close when one of the engine's threads is interrupted. */
    private final FileOutputStream file;

    private final OutputStream stream;
    private @Nullable IOException syncFailure;

    Draft(Path path) throws IOException {
        this.path = path;
        file = new FileOutputStream(path.toFile());
        stream = new DigestOutputStream(file, digest);
        try (FileChannel folder = FileChannel.open(path.resolveSibling("."))) {
            folder.force(true);
        } catch (IOException e) {
            // Not every file system can sync a folder, and those keep its entries by other means.
        }
    }

    OutputStream stream() {
        return stream;
    }

    /**
     * Starts with the first bytes of an earlier draft, if that still has them and the dump {@code agrees}. They are copied,
     * since the earlier worker may be alive after all, and write on.
     */
    boolean continueFrom(Path earlier, long bytes, Supplier<Boolean> agrees) throws IOException {
        try (FileChannel source = FileChannel.open(earlier)) {
            if (source.size() < bytes || !agrees.get()) {
                return false;
            }
            for (long copied = 0; copied < bytes; ) {
                long step = source.transferTo(copied, bytes - copied, Channels.newChannel(stream));
                if (step == 0) {
                    throw new IOException("the file of the earlier attempt has been cut short");
                }
                copied += step;
            }
            return true;
        } catch (NoSuchFileException gone) {
            return false;
        }
    }

    /** Forces what has been written to disk. A failure lasts, since the system reports lost pages only once. */
    synchronized void sync() throws IOException {
        if (syncFailure != null) {
            throw syncFailure;
        }
        try {
            file.getFD().sync();
        } catch (IOException e) {
            syncFailure = e;
            throw e;
        }
    }

    long size() throws IOException {
        return Files.size(path);
    }

    /** Of the whole file, once it is written. */
    String sha256() {
        return HexFormat.of().formatHex(digest.digest());
    }

    @Override
    public synchronized void close() throws IOException {
        file.close();
    }

    private static MessageDigest newDigest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
