package dev.virga.mapping.revision;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.virga.error.VirgaException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchiveTest {
    private static final String YAML = "name: p\nmappings: [a.dl]\n";

    @Test
    void theIdIsTheDocumentedDigest() throws IOException {
        assertThat(upload(0, "virga.yaml", YAML, "a.dl", "x").id())
                .isEqualTo("c38df0b248dd134fca89938cebe797a394ffdbd825619978c560cbc0ea3720ee");
    }

    @Test
    void timesOrderAndATopFolderChangeNothing() throws IOException {
        Archive one = upload(0, "virga.yaml", YAML, "a.dl", "x");
        Archive other = upload(1_700_000_000_000L, "p/a.dl", "x", "p/virga.yaml", YAML);
        assertThat(other.id()).isEqualTo(one.id());
        assertThat(other.zip()).isEqualTo(one.zip());
        assertThat(Archive.ofUpload(one.zip()).id()).isEqualTo(one.id());
    }

    @Test
    void namesAndContentChangeTheId() throws IOException {
        assertThat(upload(0, "virga.yaml", YAML, "a.dl", "xy").id())
                .isNotEqualTo(upload(0, "virga.yaml", YAML, "a.dl", "xz").id())
                .isNotEqualTo(upload(0, "virga.yaml", YAML, "a.dlx", "y").id());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mappings: [../a.dl]",
                "mappings: [maps/../../a.dl]",
                "mappings: [/elsewhere/a.dl]",
                "mappings: [a.dl]\nfunctions: {f: {kind: table, file: ../names.csv}}"
            })
    void refusesAProjectThatNamesAFileOutsideItself(String yaml) {
        assertThatExceptionOfType(VirgaException.class)
                .isThrownBy(() -> upload(0, "virga.yaml", "name: p\n" + yaml))
                .withMessageContaining("outside the project's folder");
    }

    @Test
    void aFaultInTheProjectFileIsPlacedWithinTheProject() {
        assertThatExceptionOfType(VirgaException.class)
                .isThrownBy(() -> upload(0, "virga.yaml", "name: p\nmapings: [a.dl]"))
                .withMessageStartingWith("virga.yaml:2");
    }

    private static Archive upload(long time, String... namesAndContents) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (int i = 0; i < namesAndContents.length; i += 2) {
                ZipEntry entry = new ZipEntry(namesAndContents[i]);
                entry.setTime(time);
                zip.putNextEntry(entry);
                zip.write(namesAndContents[i + 1].getBytes(UTF_8));
            }
        }
        return Archive.ofUpload(bytes.toByteArray());
    }
}
