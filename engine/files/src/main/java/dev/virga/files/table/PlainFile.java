package dev.virga.files.table;

import dev.virga.model.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file's content on disk, for the formats whose index is at their end. A compressed file is copied until it is closed. */
record PlainFile(Path path, boolean temporary) implements AutoCloseable {
    static PlainFile of(TextFile file) {
        if (!file.isPacked()) {
            return new PlainFile(file.onDisk().toAbsolutePath(), false);
        }
        try {
            PlainFile copy = new PlainFile(Files.createTempFile("virga-unpacked", null), true);
            try (InputStream content = file.bytes();
                    OutputStream out = Files.newOutputStream(copy.path())) {
                content.transferTo(out);
            } catch (IOException | RuntimeException failure) {
                copy.close();
                throw failure;
            }
            return copy;
        } catch (IOException failure) {
            throw file.error(0, "the file cannot be unpacked; make room in java.io.tmpdir", failure);
        }
    }

    @Override
    public void close() {
        try {
            if (temporary) {
                Files.deleteIfExists(path);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
