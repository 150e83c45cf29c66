package dev.virga.cli.process;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;

/** The file to which a child appends its output. It does so itself, so its last words depend on no other process. */
record Log(Path file) {
    static final long MOST_BYTES = 10 << 20;
    private static final long LAST_WORDS_BYTES = 64 << 10;

    /** Empties a full log into the previous one. It cannot be renamed, since the child holds it open. */
    void trim() throws IOException {
        if (file.toFile().length() > MOST_BYTES) {
            try (FileChannel log = FileChannel.open(file, READ, WRITE);
                    FileChannel previous = sibling("previous")) {
                try {
                    copyEnd(log, 2 * MOST_BYTES, previous);
                } finally {
                    // On a full disk, room matters more than the copy.
                    log.truncate(0);
                }
            }
        }
    }

    void note(String line) throws IOException {
        Files.writeString(
                file,
                "%1$tF %1$tT virga: %2$s%n".formatted(LocalDateTime.now(ZoneId.systemDefault()), line),
                CREATE,
                APPEND);
    }

    /** Copies the log's end to where neither later output nor a new start replaces it. */
    void keepLastWords() throws IOException {
        try (FileChannel log = FileChannel.open(file, READ);
                FileChannel kept = sibling("death")) {
            copyEnd(log, LAST_WORDS_BYTES, kept);
        }
    }

    private FileChannel sibling(String kind) throws IOException {
        String name = file.getFileName().toString().replaceFirst("(\\.log)?$", "." + kind + ".log");
        return FileChannel.open(file.resolveSibling(name), CREATE, WRITE, TRUNCATE_EXISTING);
    }

    /** It also takes what is written meanwhile, unless that has no end. */
    private static void copyEnd(FileChannel log, long bytes, FileChannel copy) throws IOException {
        long position = Math.max(0, log.size() - bytes);
        long limit = position + 2 * bytes;
        long copied;
        do {
            copied = log.transferTo(position, limit - position, copy);
            position += copied;
        } while (copied > 0);
    }
}
