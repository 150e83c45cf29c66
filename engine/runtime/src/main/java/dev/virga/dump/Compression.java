package dev.virga.dump;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.io.output.CloseShieldOutputStream;

/** A dump is compressed block by block, on all cores. Both formats read such frames, one after another, as one stream. */
public enum Compression {
    NONE,
    GZIP,
    ZSTD;

    /** Twice as fast as the default, and RDF is so repetitive that the result is hardly larger. */
    private static final int GZIP_LEVEL = 3;

    public ByteBuffer frame(byte[] bytes, int length) {
        return switch (this) {
            case NONE -> ByteBuffer.wrap(bytes, 0, length);
            case GZIP -> ByteBuffer.wrap(gzip(bytes, length));
            case ZSTD -> ByteBuffer.wrap(Zstd.compress(Arrays.copyOf(bytes, length)));
        };
    }

    /** For a document that is not a dump. Closing the result ends the compressed stream, and leaves {@code out} open. */
    public OutputStream onto(OutputStream out) throws IOException {
        OutputStream shielded = CloseShieldOutputStream.wrap(out);
        return switch (this) {
            case NONE -> shielded;
            case GZIP -> gzip(shielded);
            case ZSTD -> new ZstdOutputStream(shielded);
        };
    }

    private static OutputStream gzip(OutputStream out) throws IOException {
        return new GZIPOutputStream(out, 1 << 14) {
            {
                def.setLevel(GZIP_LEVEL);
            }
        };
    }

    private static byte[] gzip(byte[] bytes, int length) {
        ByteArrayOutputStream frame = new ByteArrayOutputStream(length / 8);
        try (OutputStream gzip = gzip(frame)) {
            gzip.write(bytes, 0, length);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return frame.toByteArray();
    }
}
