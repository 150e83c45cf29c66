package dev.virga.gateway;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.impl.MimeMapping;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.GZIPOutputStream;

/** A file of the console's jar. It is compressed here, since the server's own compression would reach proxied replies. */
record ConsoleFile(String type, Buffer plain, Buffer gzipped) {
    static Optional<ConsoleFile> read(String path) {
        try (InputStream in = ConsoleFile.class.getResourceAsStream("/console" + path)) {
            if (in == null) {
                return Optional.empty();
            }
            byte[] content = in.readAllBytes();
            String type =
                    Objects.requireNonNullElse(MimeMapping.getMimeTypeForFilename(path), "application/octet-stream");
            return Optional.of(new ConsoleFile(type, Buffer.buffer(content), Buffer.buffer(gzip(content))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(content);
        }
        return packed.toByteArray();
    }
}
