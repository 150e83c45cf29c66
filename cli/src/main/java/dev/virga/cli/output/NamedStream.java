package dev.virga.cli.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.apache.commons.io.output.ProxyOutputStream;

/** The system says only that a disk is full. This adds which file it was. */
final class NamedStream extends ProxyOutputStream {
    private final Path file;

    NamedStream(Path file, OutputStream out) {
        super(out);
        this.file = file;
    }

    @Override
    protected void handleIOException(IOException failure) throws IOException {
        throw new IOException(file + ": " + failure.getMessage(), failure);
    }
}
