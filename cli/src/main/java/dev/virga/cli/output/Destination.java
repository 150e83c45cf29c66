package dev.virga.cli.output;

import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Takes one result. */
public sealed interface Destination extends Closeable permits Stream, WholeFile {
    Path STANDARD_OUTPUT = Path.of("-");

    /** Writes a result. */
    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    static Destination open(Path file) throws IOException {
        if (file.equals(STANDARD_OUTPUT) || file.equals(Path.of("/dev/stdout"))) {
            // System.out would swallow the failure of a full disk.
            return new Stream(new FileOutputStream(FileDescriptor.out));
        }
        if (Files.isDirectory(file)) {
            throw new IOException(file + " is a folder. Name a file in it");
        }
        boolean isDescriptor = file.startsWith("/dev/fd") || file.startsWith("/dev/stderr") || file.startsWith("/proc");
        if (isDescriptor || (Files.exists(file) && !Files.isRegularFile(file))) {
            return new Stream(Files.newOutputStream(file, StandardOpenOption.APPEND));
        }
        return WholeFile.open(file);
    }

    void fill(Content content) throws IOException;
}
