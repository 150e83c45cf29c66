package dev.virga.model;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.CRC32;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

class UnpackedTest {
    @TempDir
    Path folder;

    private TextFile file(String name) {
        return new TextFile(folder.resolve(name), name);
    }

    private static byte[] compress(String kind, byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = kind.endsWith("gz")
                ? new GZIPOutputStream(bytes)
                : kind.endsWith("xz") ? new XZOutputStream(bytes, new LZMA2Options(0)) : bytes) {
            out.write(content);
        }
        return bytes.toByteArray();
    }

    /** Writes the archive "feed", in which each file holds its own name. */
    private Path archive(String kind, String... names) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        if (kind.equals("zip")) {
            try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
                zip.setLevel(0);
                for (String name : names) {
                    zip.putNextEntry(new ZipEntry(name));
                    zip.write(("in " + name).getBytes(UTF_8));
                }
            }
        } else {
            try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes)) {
                for (String name : names) {
                    byte[] content = (name.endsWith("/") ? "" : "in " + name).getBytes(UTF_8);
                    TarArchiveEntry entry = new TarArchiveEntry(name);
                    entry.setSize(content.length);
                    tar.putArchiveEntry(entry);
                    tar.write(content);
                    tar.closeArchiveEntry();
                }
            }
        }
        return Files.write(folder.resolve("feed"), compress(kind, bytes.toByteArray()));
    }

    /** Writes 65 MB in parts of 1 MB, each with so many random bytes. */
    private TextFile large(String kind, int noise) throws IOException {
        byte[] content = new byte[noise];
        new Random(1).nextBytes(content);
        byte[] part = compress(kind, Arrays.copyOf(content, 1 << 20));
        try (OutputStream out = Files.newOutputStream(folder.resolve("large"))) {
            for (int i = 0; i < 65; i++) {
                out.write(part);
            }
        }
        return file("large");
    }

    private static long size(TextFile file) throws IOException {
        try (InputStream bytes = file.bytes()) {
            return bytes.transferTo(OutputStream.nullOutputStream());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"gz", "xz"})
    void aSmallFileCannotUnpackToAHugeOne(String kind) throws IOException {
        TextFile file = large(kind, 0);
        assertThatThrownBy(() -> size(file))
                .hasMessageStartingWith("large: the file unpacks to over 64 MB and over 200 times its size");
    }

    @Test
    void aLargeFileThatShrinksAHundredTimesIsRead() throws IOException {
        assertThat(size(large("gz", 10_000))).isEqualTo(65 << 20);
    }

    @Test
    void layersOfCompressionShareTheLimit() throws IOException {
        byte[] inner = Files.readAllBytes(large("gz", 10_000).path());
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("outer")))) {
            zip.putNextEntry(new ZipEntry("a.csv.gz"));
            zip.write(inner);
        }
        assertThatThrownBy(() -> size(file("outer"))).hasMessageContaining("unpacks to over 64 MB");
    }

    @Test
    void anXzHeaderCannotClaimTheHeap() throws IOException {
        ByteBuffer xz = ByteBuffer.wrap(compress("xz", new byte[1])).order(ByteOrder.LITTLE_ENDIAN);
        // The block's header is at 12. Its fifth byte is the dictionary's size, here 1 GB, and its checksum follows at
        // 20.
        xz.put(16, (byte) 36);
        CRC32 checksum = new CRC32();
        checksum.update(xz.array(), 12, 8);
        Files.write(
                folder.resolve("a.xz"), xz.putInt(20, (int) checksum.getValue()).array());
        assertThatThrownBy(() -> size(file("a.xz"))).hasMessageContaining("needs over 128 MB of memory");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gz", "xz"})
    void compressedPartsAreReadOneAfterAnother(String kind) throws IOException {
        Path path = Files.write(folder.resolve("a.csv"), compress(kind, "é,".getBytes(UTF_8)));
        Files.write(path, compress(kind, "b".getBytes(UTF_8)), StandardOpenOption.APPEND);
        assertThat(file("a.csv").read()).isEqualTo("é,b");
    }

    @ParameterizedTest
    @ValueSource(strings = {"zip", "tar", "tar.gz", "tar.xz"})
    void theOnlyFileOfAnArchiveNeedsNoName(String kind) throws IOException {
        archive(kind, "d/", "__MACOSX/d/._a.json", "d/.DS_Store", "d/a.json");
        assertThat(file("feed").read()).isEqualTo("in d/a.json");
        assertThat(FileFormats.of(file("feed"))).containsInstanceOf(FileFormat.Json.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"zip", "tar.gz"})
    void aPathPicksOneOfSeveral(String kind) throws IOException {
        Path archive = archive(kind, "old/a.txt", "./a.txt", "old/b.txt");
        assertThat(file("feed/a.txt").read()).isEqualTo("in ./a.txt");
        assertThat(file("feed!/old/a.txt").read()).isEqualTo("in old/a.txt");
        assertThat(file("feed/b.txt").read()).isEqualTo("in old/b.txt");
        assertThat(file("feed!/old/a.txt").onDisk()).isEqualTo(archive);
        assertThatThrownBy(file("feed")::read)
                .hasMessage(
                        "feed: the archive holds several files: old/a.txt, a.txt, old/b.txt; name one, as in feed/old/a.txt");
        assertThatThrownBy(file("feed/c.txt")::read)
                .hasMessage("feed/c.txt: the archive has no c.txt; it holds old/a.txt, a.txt, old/b.txt");
    }

    @ParameterizedTest
    @ValueSource(strings = {"zip", "tar.gz", "tar.xz"})
    void anArchiveThatIsCutShortFails(String kind) throws IOException {
        Path archive = archive(kind, "a.txt");
        byte[] bytes = Files.readAllBytes(archive);
        Files.write(archive, Arrays.copyOf(bytes, bytes.length / 2));
        assertThatThrownBy(file("feed")::read).hasMessageStartingWith("feed: the compressed file is damaged");
    }

    @Test
    void compressionIsUndoneOnlySoManyTimes() throws IOException {
        byte[] bytes = "text".getBytes(UTF_8);
        for (int layers = 1; layers <= 40; layers++) {
            bytes = compress("gz", bytes);
            Files.write(folder.resolve("a" + layers), bytes);
        }
        assertThat(file("a3").read()).isEqualTo("text");
        assertThatThrownBy(file("a40")::read).hasMessageStartingWith("a40: the file is compressed over and over");
    }

    @Test
    void aChangedByteInAZipFails() throws IOException {
        Path archive = archive("zip", "a.txt");
        Files.writeString(archive, Files.readString(archive, ISO_8859_1).replace("in a", "on a"), ISO_8859_1);
        assertThatThrownBy(file("feed")::read).hasMessageStartingWith("feed: the compressed file is damaged");
    }

    @Test
    void aWrongChecksumAfterATarFails() throws IOException {
        Path archive = archive("tar.gz", "a.txt");
        byte[] bytes = Files.readAllBytes(archive);
        bytes[bytes.length - 5] ^= 1;
        Files.write(archive, bytes);
        assertThatThrownBy(file("feed/a.txt")::read).hasMessageContaining("the compressed file is damaged");
    }

    @Test
    void whatIsNotReadIsRefusedByName() throws IOException {
        Files.writeString(folder.resolve("a"), "BZh91AY&SY");
        assertThatThrownBy(file("a")::read).hasMessageStartingWith("a: bzip2");
        Files.writeString(folder.resolve("a"), "text");
        assertThatThrownBy(file("a/b")::read).hasMessage("a/b: there is no such file; a is not a zip or tar archive");
    }

    @Test
    void aNameTellsTheFormatUnderItsCompression() {
        assertThat(FileFormats.of("A.TSV.gz")).containsInstanceOf(FileFormat.Csv.class);
        assertThat(FileFormats.of("a.jsonl.tar.xz")).containsInstanceOf(FileFormat.Json.class);
        assertThat(FileFormats.of("feed.zip!/a.xlsx")).containsInstanceOf(FileFormat.Excel.class);
        assertThat(FileFormats.of("feed.zip")).isEmpty();
    }
}
