package dev.virga.dump;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.virga.Format;
import dev.virga.model.Target;
import java.io.Closeable;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Encodes and packs the document of a target. */
public final class TargetDocument implements Closeable {
    /** Many times as fast as the default, which would take longer than all the rest of a dump. */
    private static final int XZ_PRESET = 1;

    private final Target.File target;
    private final OutputStream file;
    private final OutputStream content;

    /** A tar archive gives the length of an entry first, so its content waits here. */
    private @Nullable FileChannel waiting;

    /** The stream is left open. */
    public TargetDocument(Target.File target, OutputStream file) throws IOException {
        this.target = target;
        this.file = file;
        content = switch (target.packing()) {
            case NONE -> Compression.NONE.onto(file);
            case GZIP -> Compression.GZIP.onto(file);
            case ZSTD -> Compression.ZSTD.onto(file);
            case ZIP -> {
                ZipOutputStream zip = new ZipOutputStream(Compression.NONE.onto(file));
                zip.putNextEntry(new ZipEntry(entryName()));
                yield zip;
            }
            case TARGZ, TARXZ -> {
                waiting = FileChannel.open(Files.createTempFile("virga-target", ""), READ, WRITE, DELETE_ON_CLOSE);
                yield Channels.newOutputStream(waiting);
            }
        };
    }

    /** To be asked for once. */
    public Outlet outlet() {
        return new Outlet(
                Format.valueOf(target.syntax().name()),
                Compression.NONE,
                target.encoding().equals(UTF_8) ? content : new Utf16(content));
    }

    /** Writes the end of the file, once the dump has succeeded. */
    public void finish() throws IOException {
        if (waiting == null) {
            content.close();
            return;
        }
        OutputStream compressed = target.packing() == Target.Packing.TARGZ
                ? Compression.GZIP.onto(file)
                : new XZOutputStream(Compression.NONE.onto(file), new LZMA2Options(XZ_PRESET));
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(compressed, UTF_8.name())) {
            tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
            tar.setBigNumberMode(TarArchiveOutputStream.BIGNUMBER_POSIX);
            TarArchiveEntry entry = new TarArchiveEntry(entryName());
            entry.setSize(waiting.size());
            tar.putArchiveEntry(entry);
            Channels.newInputStream(waiting.position(0)).transferTo(tar);
            tar.closeArchiveEntry();
        }
    }

    private String entryName() {
        return String.valueOf(target.path().getFileName()).replaceFirst("(?i)(?<=.)\\.(zip|tar\\.[gx]z|t[gx]z)$", "");
    }

    @Override
    public void close() throws IOException {
        if (waiting != null) {
            waiting.close();
        }
    }

    /** Little-endian, with a byte order mark. A dump writes whole statements at a time, so no character is cut. */
    private static final class Utf16 extends FilterOutputStream {
        private boolean begun;

        Utf16(OutputStream out) {
            super(out);
        }

        @Override
        public void write(byte[] bytes, int from, int length) throws IOException {
            String text = new String(bytes, from, length, UTF_8);
            if (!begun) {
                text = '\uFEFF' + text.replaceFirst("^(<\\?xml [^>]*)UTF-8", "$1UTF-16");
                begun = true;
            }
            out.write(text.getBytes(UTF_16LE));
        }
    }
}
