package dev.virga.model;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;

/** Stops a small file from unpacking to an enormous one. It counts what comes out, since declared sizes can be false. */
public final class Expansion {
    /** Real tables, documents and workbooks shrink 5 to 50 times. */
    private static final int RATIO = 200;

    private static final long ALWAYS_ALLOWED_MB = 64;

    private final TextFile file;
    private final long most;
    private long count;

    public Expansion(TextFile file) throws IOException {
        this.file = file;
        most = Math.max(ALWAYS_ALLOWED_MB << 20, RATIO * Files.size(file.onDisk()));
    }

    /** All the streams that are counted here share one allowance. */
    public InputStream counted(InputStream unpacked) {
        return new FilterInputStream(unpacked) {
            @Override
            public int read() throws IOException {
                int next = in.read();
                add(next < 0 ? 0 : 1);
                return next;
            }

            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                int bytes = in.read(into, offset, length);
                add(Math.max(0, bytes));
                return bytes;
            }

            @Override
            public long skip(long bytes) throws IOException {
                // In steps, so that a long skip is stopped on its way.
                long skipped = in.skip(Math.min(bytes, 1 << 20));
                add(skipped);
                return skipped;
            }
        };
    }

    private void add(long bytes) {
        count += bytes;
        if (count > most) {
            throw file.error(
                    0,
                    "the file unpacks to over " + ALWAYS_ALLOWED_MB + " MB and over " + RATIO
                            + " times its size; if that is right, unpack it first, or save a workbook as CSV",
                    null);
        }
    }
}
