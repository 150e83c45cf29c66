package dev.virga.cli.output;

import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Takes one result. It is written, sealed and published; closing it before that discards what it can. */
public sealed interface Destination extends Closeable permits Stream, WholeFile, StoreLoad {
    Path STANDARD_OUTPUT = Path.of("-");

    /** Writes a result. */
    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    static Destination open(Path file) throws IOException {
        if (isStandardOutput(file)) {
            // System.out would swallow the failure of a full disk.
            return new Stream(new FileOutputStream(FileDescriptor.out));
        }
        if (Files.isDirectory(file)) {
            throw new IOException(file + " is a folder. Name a file in it");
        }
        boolean isDescriptor = file.startsWith("/dev/fd") || file.startsWith("/dev/stderr") || file.startsWith("/proc");
        if (isDescriptor || (Files.exists(file) && !Files.isRegularFile(file))) {
            return new Stream(new NamedStream(file, Files.newOutputStream(file, StandardOpenOption.APPEND)));
        }
        return WholeFile.open(file);
    }

    /** Java cannot tell whether standard output is one, so the launcher says it. */
    static boolean isTerminal(Path file) throws IOException {
        if (isStandardOutput(file)) {
            return Boolean.getBoolean("virga.terminal");
        }
        try {
            return file.toRealPath().toString().matches("/dev/(pts/|tty).*");
        } catch (FileSystemException noDevice) {
            return false;
        }
    }

    private static boolean isStandardOutput(Path file) {
        return file.equals(STANDARD_OUTPUT) || file.equals(Path.of("/dev/stdout"));
    }

    OutputStream out();

    /** Does all that can still fail for want of room, so that several results can then be published together. */
    default void seal() throws IOException {}

    default void publish() throws IOException {}

    /** All three steps. */
    default void fill(Content content) throws IOException {
        content.writeTo(out());
        seal();
        publish();
    }
}
