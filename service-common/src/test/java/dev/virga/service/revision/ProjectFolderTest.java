package dev.virga.service.revision;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.virga.service.problem.ProblemException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProjectFolderTest {
    @Test
    void unpacksUntilItIsClosed() throws IOException {
        Path path;
        try (ProjectFolder folder = ProjectFolder.unpack(zip("virga.yaml", "maps/", "maps/a.dl"))) {
            path = folder.path();
            assertThat(folder.files()).containsExactly("maps/a.dl", "virga.yaml");
            assertThat(path.resolve("maps/a.dl")).hasContent("content of maps/a.dl");
        }
        assertThat(path.getParent()).doesNotExist();
    }

    @Test
    void acceptsTheFolderItselfAsMacOsAndWindowsZipIt() throws IOException {
        byte[] zip = zip("./", "p/", "./p/virga.yaml", "p\\maps\\a.dl", "__MACOSX/p/._virga.yaml", "p/.DS_Store");
        try (ProjectFolder folder = ProjectFolder.unpack(zip)) {
            assertThat(folder.files()).containsExactly("maps/a.dl", "virga.yaml");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"../a", "maps/../../a", "/a", "..\\a", "C:\\a"})
    void refusesAnEntryThatLeavesTheFolder(String name) throws IOException {
        assertRefused(zip("virga.yaml", name), 422, "leaves the project's folder");
    }

    @Test
    void refusesNamesThatCannotAllBeFiles() throws IOException {
        assertRefused(zip("virga.yaml", "./virga.yaml"), 422, "twice");
        assertRefused(zip("virga.yaml", "a", "a.b", "a/b"), 422, "both as a file and as a folder");
        assertRefused(zip("virga.yaml", "a\0b"), 422, "control character");
        assertRefused(zip("virga.yaml", "a".repeat(256)), 422, "too long");
    }

    @Test
    void refusesAZipWithNoSingleProject() throws IOException {
        assertRefused(zip(), 422, "no virga.yaml");
        assertRefused(zip("a.dl"), 422, "no virga.yaml");
        assertRefused(zip("a/virga.yaml", "b/virga.yaml"), 422, "no virga.yaml");
    }

    @Test
    void refusesADamagedZip() throws IOException {
        byte[] zip = zip("virga.yaml");
        assertRefused("name: p".getBytes(UTF_8), 422, "not a readable zip");
        assertRefused(Arrays.copyOf(zip, zip.length - 30), 422, "not a readable zip");
        zip[new String(zip, ISO_8859_1).indexOf("content")] ^= 1;
        assertRefused(zip, 422, "is damaged");
    }

    @Test
    void refusesTooManyFiles() throws IOException {
        String[] names = IntStream.rangeClosed(0, Unzipper.MAX_FILES)
                .mapToObj(i -> "f" + i)
                .toArray(String[]::new);
        assertRefused(zip(names), 413, "files");
    }

    @Test
    void refusesASmallZipThatUnpacksToTooMuch() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(Deflater.BEST_SPEED);
            zip.putNextEntry(new ZipEntry("virga.yaml"));
            byte[] mebibyte = new byte[1 << 20];
            for (int i = 0; i <= Unzipper.MAX_MEBIBYTES; i++) {
                zip.write(mebibyte);
            }
        }
        assertRefused(bytes.toByteArray(), 413, "unpacks to more than");
    }

    private static void assertRefused(byte[] zip, int status, String detail) {
        assertThatExceptionOfType(ProblemException.class)
                .isThrownBy(() -> ProjectFolder.unpack(zip))
                .withMessageContaining(detail)
                .matches(refusal -> refusal.problem().status() == status);
    }

    private static byte[] zip(String... names) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(Deflater.NO_COMPRESSION);
            for (String name : names) {
                zip.putNextEntry(new ZipEntry(name));
                zip.write(("content of " + name).getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }
}
