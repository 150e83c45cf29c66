package dev.virga.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
    @TempDir
    Path folder;

    private TextFile file(byte[] bytes) throws IOException {
        return new TextFile(Files.write(folder.resolve("notes.txt"), bytes), "notes.txt");
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true",
        "UTF-8,false",
        "UTF-16LE,true",
        "UTF-16LE,false",
        "UTF-16BE,true",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "UTF-32BE,true"
    })
    void everyUnicodeEncodingGivesTheSameText(String charset, boolean marked) throws IOException {
        byte[] bytes = ((marked ? "\uFEFF" : "") + "name\r\n富士山🗻\ré\n").getBytes(Charset.forName(charset));
        assertThat(file(bytes).read()).isEqualTo("name\n富士山🗻\né\n");
    }

    @Test
    void verbatimTextKeepsItsLineEnds() throws IOException {
        assertThat(file("\uFEFFa\r\nb".getBytes(UTF_8)).readVerbatim(warning -> {}))
                .isEqualTo("a\r\nb");
    }

    @Test
    void windows1252IsRecognisedWithAWarningHoweverLateItShows() throws IOException {
        String text = "Aneto\n".repeat(9999) + "“Mulhacén” €é";
        List<String> warnings = new ArrayList<>();

        assertThat(file(text.getBytes(Charset.forName("windows-1252"))).read(warnings::add))
                .isEqualTo(text);
        assertThat(new TextFile(folder.resolve("notes.txt"), "notes.txt").warnings())
                .isEqualTo(warnings);
        assertThat(warnings).singleElement().asString().startsWith("notes.txt:10000: this is not UTF-8");
    }

    @ParameterizedTest
    @CsvSource({"'a\n\303\251\n\351.',3,2", "'a\n\351\n\303\251.',2,3"})
    void aMixOfEncodingsIsAnErrorOnItsLine(String bytes, int legacy, int unicode) throws IOException {
        assertThatThrownBy(file(bytes.getBytes(StandardCharsets.ISO_8859_1))::read)
                .hasMessageStartingWith(
                        "notes.txt:" + legacy + ": this is not valid UTF-8 text, though line " + unicode);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\357\273\277a\n\351.", "a\n\201."})
    void aMarkedFileOrAnUnassignedByteIsNotWindows1252(String bytes) throws IOException {
        assertThatThrownBy(file(bytes.getBytes(StandardCharsets.ISO_8859_1))::read)
                .hasMessage("notes.txt:2: this is not valid UTF-8 text; save the file as UTF-8");
    }

    @Test
    void aBinaryFileIsAnError() throws IOException {
        assertThatThrownBy(file("PK\n\0\0".getBytes(UTF_8))::read)
                .hasMessageStartingWith("notes.txt:2: a NUL character");
    }

    @Test
    void aMissingFileIsNamedAsTheUserNamedIt() {
        assertThatThrownBy(new TextFile(folder.resolve("gone"), "gone")::read)
                .hasMessage("gone: there is no such file");
    }
}
