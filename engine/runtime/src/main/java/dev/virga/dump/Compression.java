package dev.virga.dump;

import com.github.luben.zstd.Zstd;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;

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

    private static byte[] gzip(byte[] bytes, int length) {
        ByteArrayOutputStream frame = new ByteArrayOutputStream(length / 8);
        try (GZIPOutputStream gzip = new GZIPOutputStream(frame, 1 << 14) {
            {
                def.setLevel(GZIP_LEVEL);
            }
        }) {
            gzip.write(bytes, 0, length);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return frame.toByteArray();
    }
}
