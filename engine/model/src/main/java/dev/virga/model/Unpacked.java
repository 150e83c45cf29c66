package dev.virga.model;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.virga.error.VirgaException;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.MemoryLimitException;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;

/** Streams a file's content out of gzip, xz, zip and tar, which are known by their first bytes and not by their names. */
final class Unpacked extends InputStream {
    private static final int BUFFER = 1 << 16;
    private static final int TAR_HEADER = 512;

    /** Far more than any real file needs. A gzip file can be made to unpack to itself. */
    private static final int MOST_STREAMS = 32;

    /** An xz header says how much memory to set aside. The strongest preset asks for 65 MB. */
    private static final int XZ_MEMORY_MB = 128;

    private final TextFile file;
    private final Path onDisk;
    private final Members members;
    private final Deque<Closeable> opened = new ArrayDeque<>();
    private final InputStream content;

    /** What follows a tar's member. It is read too, since the checksum of its compression comes last. */
    private InputStream rest = InputStream.nullInputStream();

    private boolean packed;
    private String member = "";

    Unpacked(TextFile file) {
        this.file = file;
        onDisk = file.onDisk();
        members = new Members(file, onDisk);
        if (Files.isDirectory(onDisk)) {
            throw file.error(0, "this is a folder, not a file", null);
        }
        try {
            content = open();
        } catch (IOException | RuntimeException failure) {
            close();
            throw failure instanceof VirgaException clear ? clear : unreadable(failure);
        }
    }

    boolean isPacked() {
        return packed;
    }

    /** The name of the content within its archive; empty if it is in none. */
    String member() {
        return member;
    }

    private InputStream open() throws IOException {
        if (file.value() != null) {
            return new ByteArrayInputStream(file.value().getBytes(UTF_8));
        }
        InputStream whole = decompressed(Files.newInputStream(onDisk));
        String start = start(whole);
        if (start.startsWith("ustar", 257) && start.indexOf(0) >= 0) {
            return fromTar(whole);
        }
        if (!packed && (start.startsWith("PK\3\4") || start.startsWith("PK\5\6"))) {
            packed = true;
            ZipFile zip = kept(ZipFile.builder().setPath(onDisk).get());
            // A workbook is a zip too, but is read whole.
            packed = members.isNamed()
                    || (zip.getEntry("[Content_Types].xml") == null && zip.getEntry("mimetype") == null);
            return packed ? fromZip(zip) : whole;
        }
        if (members.isNamed()) {
            throw file.error(
                    0, "there is no such file; " + onDisk.getFileName() + " is not a zip or tar archive", null);
        }
        return whole;
    }

    private InputStream decompressed(InputStream raw) throws IOException {
        InputStream bytes = kept(new BufferedInputStream(raw, BUFFER));
        String start = start(bytes);
        if (start.matches("(?s)(BZh\\d1AY&SY|\\(\\xB5/\\xFD|7z\\xBC\\xAF|Rar!\\x1A).*")) {
            throw file.error(0, "bzip2, Zstandard, 7z and RAR are not read; use gzip, xz, zip or tar", null);
        }
        boolean gzip = start.startsWith("\037\213");
        if (!gzip && !start.startsWith("\3757zXZ\0")) {
            return bytes;
        }
        if (opened.size() > MOST_STREAMS) {
            throw file.error(0, "the file is compressed over and over; unpack it first", null);
        }
        packed = true;
        return decompressed(counted(
                gzip
                        ? GzipCompressorInputStream.builder()
                                .setInputStream(bytes)
                                .setDecompressConcatenated(true)
                                .get()
                        : XZCompressorInputStream.builder()
                                .setInputStream(bytes)
                                .setDecompressConcatenated(true)
                                .setMemoryLimitKiB(XZ_MEMORY_MB << 10)
                                .get()));
    }

    /** Each layer is held to the size of the file on disk, so layers cannot multiply. */
    private InputStream counted(InputStream unpacked) throws IOException {
        return new Expansion(file).counted(unpacked);
    }

    private static String start(InputStream bytes) throws IOException {
        bytes.mark(TAR_HEADER);
        String start = new String(bytes.readNBytes(TAR_HEADER), ISO_8859_1);
        bytes.reset();
        return start;
    }

    private InputStream fromZip(ZipFile zip) throws IOException {
        member = members.choose(Collections.list(zip.getEntries()).stream()
                .filter(entry -> !entry.isDirectory())
                .map(ZipArchiveEntry::getName)
                .toList());
        ZipArchiveEntry entry = zip.getEntry(member);
        if (!zip.canReadEntryData(entry)) {
            throw file.error(0, "the archive is encrypted, or compressed in a rare way; unpack it first", null);
        }
        // ZipFile does not look at checksums.
        return decompressed(new CheckedInputStream(counted(zip.getInputStream(entry)), new CRC32()) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                int count = super.read(into, offset, length);
                if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
                    throw new IOException("wrong checksum");
                }
                return count;
            }
        });
    }

    /** A tar has no index, so it is read twice unless the path names the member in full. */
    private InputStream fromTar(InputStream whole) throws IOException {
        packed = true;
        TarArchiveInputStream tar = kept(new TarArchiveInputStream(whole, "UTF-8"));
        List<String> names = new ArrayList<>();
        for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
            if (entry.isFile() && !entry.isSymbolicLink() && !entry.isLink()) {
                if (entry.getName().equals(member) || members.isNamed(entry.getName())) {
                    member = entry.getName();
                    rest = whole;
                    // A sparse member is larger than its archive.
                    return decompressed(counted(tar));
                }
                names.add(entry.getName());
            }
        }
        if (!member.isEmpty()) {
            throw new IOException("the archive has changed");
        }
        member = members.choose(names);
        return fromTar(decompressed(Files.newInputStream(onDisk)));
    }

    private <T extends Closeable> T kept(T resource) {
        opened.push(resource);
        return resource;
    }

    @Override
    public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) {
        try {
            int count = content.read(into, offset, length);
            if (count < 0) {
                rest.transferTo(OutputStream.nullOutputStream());
            }
            return count;
        } catch (IOException failure) {
            throw unreadable(failure);
        }
    }

    private VirgaException unreadable(Exception failure) {
        if (failure instanceof MemoryLimitException) {
            return file.error(
                    0,
                    "unpacking the file needs over " + XZ_MEMORY_MB + " MB of memory; pack it with xz -9 or less",
                    failure);
        }
        String detail = packed
                ? "the compressed file is damaged or cut short; fetch or pack it again"
                : "the file cannot be read; check its path and permissions";
        return file.error(0, failure instanceof NoSuchFileException ? "there is no such file" : detail, failure);
    }

    @Override
    public void close() {
        try {
            while (!opened.isEmpty()) {
                opened.pop().close();
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
