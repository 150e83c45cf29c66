package dev.virga.files.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.error.VirgaException;
import dev.virga.files.Records;
import dev.virga.model.CsvDialect;
import dev.virga.model.DataFile;
import dev.virga.model.FileFormat;
import dev.virga.model.TextFile;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTableTest {
    private static final FileFormat CSV = new FileFormat.Csv(CsvDialect.RECOGNISED);

    @TempDir
    Path folder;

    private TextFile text(String text, String charset) throws IOException {
        return new TextFile(Files.writeString(folder.resolve("a.csv"), text, Charset.forName(charset)), "a.csv");
    }

    private DataFile file(String text) throws IOException {
        return new DataFile(text(text, "UTF-8"), CSV, null);
    }

    private Records open(String text, String... references) throws IOException {
        return TableReaders.open(file(text), List.of(references));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,name\n007,NA\n2,\n",
                "\uFEFFid,name\r\n007,NA\r\n2,\"\"",
                " ID ;Name\u00a0\n007;NA\n\n;\n2;\n",
                "Peaks\nid,name\n007,NA\n2,\n",
                "Peaks,,\nAs of May,,\n,,\nid,name,\n007,NA,\n2,,\n",
                "Peaks, huts, and passes; a list\n\nid;name\n007;NA\n2;\n",
                "\"High\" peaks\nid\tname\n007\tNA\n2\t\n",
                "sep=;\nName\nid;name\n007;NA\n2;\n",
                ",id,,name\n0,007,x,NA\n1,2,y,\n"
            })
    void untidyFilesGiveTheRowsOfTheCleanOne(String text) throws IOException {
        assertThat(Rows.of(file(text), "id", "name")).containsExactly("<007>|<NA>", "<2>|");
        assertThat(Rows.of(file(text), "name")).containsExactly("<NA>", "");
    }

    @Test
    void aHeaderThatLooksLikeATitleIsKnownByItsNames() throws IOException {
        assertThat(Rows.of(file("id,\n1,x\n2,y\n"), "id")).containsExactly("<1>", "<2>");
        assertThat(Rows.of(file("name\na;b\nc;d\n"), "name")).containsExactly("<a;b>", "<c;d>");
        assertThat(Rows.of(file("Peaks\nname\nAneto\n"), "name")).containsExactly("<Aneto>");
    }

    @Test
    void twoNamesFindTheHeaderUnderATitleAsWideAsIt() throws IOException {
        assertThat(Rows.of(file("Exported,2025-03-01\nid,name\n1,x\n"), "id", "name"))
                .containsExactly("<1>|<x>");
    }

    @Test
    void aValueThatSpellsAMissingColumnIsNotAHeader() throws IOException {
        try (Records records = open("key,value\ncolour,red\nname,Bo\nsize,3\n", "name")) {
            assertThat(records.fault(0).orElseThrow())
                    .hasMessage("a.csv:1: there is no column \"name\"; the columns are \"key\", \"value\"");
        }
    }

    @Test
    void aBlankLineInsideQuotesIsKept() throws IOException {
        assertThat(Rows.of(file("a,b\n\"x\n\n \ny\",1\n"), "a")).containsExactly("<x\n\n \ny>");
    }

    @Test
    void spacesInCellsOutlastAStraySpaceInTheHeader() throws IOException {
        assertThat(Rows.of(file("a ,b\n1, x\n2,y\n3,z\n"), "b")).containsExactly("< x>", "<y>", "<z>");
    }

    @Test
    void aDeclaredDelimiterAndEncodingAreObeyed() throws IOException {
        DataFile file = new DataFile(
                text("a;b,c\nЖ;x,y\n", "KOI8-R"),
                new FileFormat.Csv(CsvDialect.delimitedBy(",")),
                Charset.forName("KOI8-R"));
        assertThat(Rows.of(file, "a;b")).containsExactly("<Ж;x>");
    }

    @Test
    void theFileSaysWhichCellsAreNoValue() throws IOException {
        DataFile file = new DataFile(text("a,b\n,NULL\n", "UTF-8"), CSV, null, Set.of("NULL"), List.of());
        assertThat(Rows.of(file, "a", "b")).containsExactly("<>|");
    }

    @Test
    void withNoHeaderColumnsAreNamedByNumber() throws IOException {
        FileFormat format = new FileFormat.Csv(new CsvDialect(null, '"', true, null, null, 0, 0, true, null));
        assertThat(Rows.of(new DataFile(text("a,b\nc,d\n", "UTF-8"), format, null), "2"))
                .containsExactly("<b>", "<d>");
    }

    @Test
    void repairsAreReported() throws IOException {
        try (Records records = open("Peaks\n\nid,Name\n1,x\n", "id", "name")) {
            assertThat(records.repairs())
                    .map(VirgaException::getMessage)
                    .containsExactly(
                            "a.csv:1: the header is on line 3, and what stands above it is taken for a title; remove that",
                            "a.csv:3: column 2 (\"Name\") matches the name \"name\" only if case and spaces are ignored;"
                                    + " spell them alike");
        }
        try (Records records = open("\uFEFFid;name\n1;x\n", "id", "name")) {
            assertThat(records.repairs()).isEmpty();
        }
    }

    @Test
    void anAssumedCodePageIsAWarning() throws IOException {
        try (Records records =
                TableReaders.open(new DataFile(text("a\nx\n5 €\n", "windows-1252"), CSV, null), List.of("a"))) {
            records.next();
            records.next();
            assertThat(records.values(0).getFirst().text()).isEqualTo("5 €");
            assertThat(records.warnings())
                    .singleElement()
                    .asString()
                    .startsWith("a.csv:3: ")
                    .contains("Windows-1252");
        }
    }

    @Test
    void aNameMustMatchExactlyOneColumn() throws IOException {
        try (Records records = open("a,b,c,Name,NAME,stop_id,stop_lat\n", "name", "stopid", "Name")) {
            assertThat(records.fault(0).orElseThrow())
                    .hasMessageStartingWith("a.csv:1: columns 4 (\"Name\") and 5 (\"NAME\") all match");
            assertThat(records.fault(1).orElseThrow())
                    .hasMessageStartingWith(
                            "a.csv:1: there is no column \"stopid\"; the nearest are \"stop_id\", \"stop_lat\"");
            assertThat(records.fault(2)).isEmpty();
        }
    }

    @Test
    void aRaggedRowFailsWithItsLineAndColumn() {
        assertThatThrownBy(() -> Rows.of(file("a,b\n\"1\n\",2\n3\n"), "a"))
                .hasMessageStartingWith("a.csv:4: this row has 1 cell")
                .hasMessageEndingWith("column 2 (\"b\") has none");
        assertThatThrownBy(() -> Rows.of(file("a,b\n1,2,3,4,5\n6,7,8,9,0\n"), "a"))
                .hasMessageStartingWith("a.csv:2: this row has 5 cells");
        assertThatThrownBy(() -> Rows.of(file("a,b\n1,2\n1,2,3,4,5\n6,7\n")))
                .hasMessageStartingWith("a.csv:3: this row has 5 cells");
    }

    @Test
    void anEmptyFileHasNoHeader() {
        assertThatThrownBy(() -> open("\n\n", "a")).hasMessageStartingWith("a.csv: the file is empty");
    }
}
