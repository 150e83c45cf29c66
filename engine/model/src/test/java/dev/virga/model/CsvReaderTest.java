package dev.virga.model;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvReaderTest {
    private static final List<List<String>> CELLS = List.of(List.of("id", "name"), List.of("1", "Zoë, 😀"));

    @TempDir
    Path folder;

    private List<List<String>> read(byte[] bytes, Charset declared) throws IOException {
        TextFile file = new TextFile(Files.write(folder.resolve("data.csv"), bytes), "data.csv");
        try (CsvReader reader = CsvReader.open(file, CsvDialect.RECOGNISED, declared)) {
            return Stream.concat(reader.headers().stream(), Stream.generate(reader::next))
                    .takeWhile(Objects::nonNull)
                    .map(CsvReader.Line::cells)
                    .toList();
        }
    }

    private List<List<String>> read(String text) throws IOException {
        return read(text.getBytes(UTF_8), null);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,name\n1,\"Zoë, 😀\"",
                "\uFEFF\"id\",\"name\"\r\n\"1\",\"Zoë, 😀\"\r\n",
                "id;name\r1;Zoë, 😀\r",
                "id\tname\n1\tZoë, 😀\n",
                "id|name\n1|Zoë, 😀\n",
                "\uFEFFsep=:\r\nid:name\r\n1:Zoë, 😀\r\n",
                "\n\nid;name\n;\n  \n1;Zoë, 😀\n\n",
                "id, name\n1, \"Zoë, 😀\"\n"
            })
    void dialectsGiveTheSameCells(String text) throws IOException {
        assertThat(read(text)).isEqualTo(CELLS);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-16LE,true,",
        "UTF-16BE,true,",
        "UTF-16LE,false,",
        "UTF-16BE,false,",
        "UTF-32LE,true,",
        "UTF-16LE,false,UTF-16",
        "UTF-8,true,windows-1252",
        "GB18030,false,GB18030"
    })
    void encodingsGiveTheSameCells(Charset actual, boolean marked, Charset declared) throws IOException {
        assertThat(read(((marked ? "\uFEFF" : "") + "id;name\n1;Zoë, 😀\n").getBytes(actual), declared))
                .isEqualTo(CELLS);
    }

    @Test
    void aCommaIsTheDelimiterOnlyIfNoOtherFitsAsWell() throws IOException {
        assertThat(read("name;size, cm\nx;1,5\n")).containsExactly(List.of("name", "size, cm"), List.of("x", "1,5"));
        assertThat(read("name\nx;y\n")).containsExactly(List.of("name"), List.of("x;y"));
    }

    @Test
    void whatIsInsideACellIsKept() throws IOException {
        String wide = "é😀".repeat(20_000);
        assertThat(read("a,b\n\"x\r\n\r\n\"\"y\"\"\", 5\" disk \n" + wide + ",\\\n"))
                .containsExactly(List.of("a", "b"), List.of("x\r\n\r\n\"y\"", " 5\" disk "), List.of(wide, "\\"));
    }

    private TextFile file(String text) throws IOException {
        return new TextFile(Files.writeString(folder.resolve("data.csv"), text), "data.csv");
    }

    private static List<String> numbered(Stream<CsvReader.Line> rows) {
        return rows.takeWhile(Objects::nonNull)
                .map(row -> row.number() + "@" + row.location().line() + row.cells())
                .toList();
    }

    @Test
    void aDialectIsObeyedInFull() throws IOException {
        CsvDialect dialect = new CsvDialect("::", '\'', false, "//", 1, 2, 1, false, CsvDialect.Trim.START);
        TextFile file = file("a title\n#::a::b\n#::A::B\n// it's so\n1:: 'x::\\'\ny':: \"z: \n\n2::\\\\::\n");
        List<String> comments = new ArrayList<>();
        try (CsvReader reader = CsvReader.open(file, dialect, null, List.of(), comments::add)) {
            assertThat(numbered(reader.headers().stream())).containsExactly("2@2[a, b]", "3@3[A, B]");
            assertThat(numbered(Stream.generate(reader::next)))
                    .containsExactly("5@5[x::'\ny, \"z: ]", "6@7[]", "7@8[\\, ]");
        }
        assertThat(comments).containsExactly("a title", "it's so");
    }

    @ParameterizedTest
    @ValueSource(strings = {",", "::"})
    void cellsSurviveWhereverTheBuffersEnd(String delimiter) throws IOException {
        Random random = new Random(1);
        List<String> pieces = List.of("a", "é", "😀", " ", "\"", "\r", "\n", "\r\n", "\\", delimiter);
        List<List<String>> rows = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        while (text.length() < 300_000) {
            List<String> row = Stream.generate(() -> random.ints(random.nextInt(4), 0, pieces.size())
                            .mapToObj(pieces::get)
                            .collect(joining()))
                    .limit(3)
                    .toList();
            rows.add(row);
            text.append(row.stream()
                    .map(cell -> cell.matches("[aé😀 \\\\]*") ? cell : '"' + cell.replace("\"", "\"\"") + '"')
                    .collect(joining(delimiter, "", List.of("\r", "\n", "\r\n").get(random.nextInt(3)))));
        }
        CsvDialect dialect = new CsvDialect(delimiter, '"', true, null, 0, 0, 0, false, CsvDialect.Trim.NEITHER);
        try (CsvReader reader = CsvReader.open(file(text.toString()), dialect, null)) {
            assertThat(reader.lines()).map(CsvReader.Line::cells).isEqualTo(rows);
        }
    }

    @Test
    void withNoQuoteAQuoteIsText() throws IOException {
        CsvDialect dialect = new CsvDialect(",", null, true, null, 0, 0, 0, true, CsvDialect.Trim.NEITHER);
        try (CsvReader reader = CsvReader.open(file("\"a,b\"\n"), dialect, null)) {
            assertThat(numbered(Stream.generate(reader::next))).containsExactly("1@1[\"a, b\"]");
        }
    }

    @Test
    void aStrayQuoteIsAnErrorInItsColumn() {
        assertThatThrownBy(() -> read("a,b\n1,\"5\" disk\"\n")).hasMessageContainingAll("data.csv:2: ", "in column 2");
    }

    @Test
    void aFaultFarIntoTheFileHasItsLine() {
        String start = "a,b\r\n" + "1,2\r\n".repeat(9998);
        assertThatThrownBy(() -> read((start + "3,Zoë\n").getBytes(ISO_8859_1), UTF_8))
                .hasMessageStartingWith("data.csv:10000: this is not valid UTF-8");
        assertThatThrownBy(() -> read(start + "3,\0\n")).hasMessageStartingWith("data.csv:10000: a NUL");
        assertThatThrownBy(() -> read(start + "3,\"open\n4,5\n"))
                .hasMessageStartingWith("data.csv:10000: a quoted cell is not closed");
        assertThatThrownBy(() -> read(start + "3,\"open\n" + "4,5\n".repeat(4_100_000)))
                .hasMessageStartingWith("data.csv:10000: this row has over");
    }
}
