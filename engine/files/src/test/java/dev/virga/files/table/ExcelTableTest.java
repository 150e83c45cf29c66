package dev.virga.files.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.error.VirgaException;
import dev.virga.files.Records;
import dev.virga.model.CsvDialect;
import dev.virga.model.DataFile;
import dev.virga.model.FileFormat;
import dev.virga.model.TextFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExcelTableTest {
    @TempDir
    Path folder;

    private boolean from1904;
    private String format = "0";
    private String doctype = "";

    /** The sheets are named S1, S2 and so on. Style 1 has the number format, which is a built-in one if it has two digits. */
    private TextFile book(String... sheets) throws IOException {
        Path path = folder.resolve("a.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(path))) {
            add(
                    zip,
                    "[Content_Types].xml",
                    "<Types><Override PartName='/xl/styles.xml' ContentType="
                            + "'application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml'/></Types>");
            add(
                    zip,
                    "xl/styles.xml",
                    "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='" + format
                            + "'/></numFmts><cellXfs><xf numFmtId='0'/><xf numFmtId='"
                            + (format.matches("[1-9]\\d") ? format : "164")
                            + "'/></cellXfs></styleSheet>");
            add(
                    zip,
                    "xl/workbook.xml",
                    "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><workbookPr date1904='"
                            + (from1904 ? 1 : 0) + "'/><sheets>"
                            + each(sheets, "<sheet name='S#' sheetId='#' r:id='r#'/>") + "</sheets></workbook>");
            add(
                    zip,
                    "xl/_rels/workbook.xml.rels",
                    "<Relationships>" + each(sheets, "<Relationship Id='r#' Target='s#.xml'/>") + "</Relationships>");
            for (int i = 0; i < sheets.length; i++) {
                add(
                        zip,
                        "xl/s" + (i + 1) + ".xml",
                        doctype + "<worksheet><sheetData>" + sheets[i] + "</sheetData></worksheet>");
            }
        }
        return new TextFile(path, "a.xlsx");
    }

    @Test
    void aSmallWorkbookCannotUnpackToAHugeOne() throws IOException {
        TextFile book =
                book("<row r='1'><c r='A1' t='inlineStr'><is><t>" + "a".repeat(65 << 20) + "</t></is></c></row>");
        assertThatThrownBy(() -> ExcelTable.open(book, null, List.of("a")))
                .hasMessageStartingWith("a.xlsx: the file unpacks to over 64 MB and over 200 times its size");
    }

    private static String each(String[] sheets, String pattern) {
        return IntStream.rangeClosed(1, sheets.length)
                .mapToObj(i -> pattern.replace("#", "" + i))
                .collect(joining());
    }

    private static void add(ZipOutputStream zip, String name, String text) throws IOException {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(text.getBytes(UTF_8));
    }

    private static String row(int number, String... texts) {
        return Arrays.stream(texts)
                .map(text -> text.startsWith("<") ? text : "<c t='inlineStr'><is><t>" + text + "</t></is></c>")
                .collect(joining("", "<row r='" + number + "'>", "</row>"));
    }

    private static DataFile sheet(TextFile book, String sheet) {
        return new DataFile(book, new FileFormat.Excel(sheet), null);
    }

    private List<String> cell(String xml) throws IOException {
        return Rows.of(sheet(book(row(1, "a") + row(2, xml)), null), "a");
    }

    @Test
    void anExternalEntityIsNotRead() throws IOException {
        Path secret = Files.writeString(folder.resolve("secret.txt"), "hidden");
        doctype = "<!DOCTYPE worksheet [<!ENTITY e SYSTEM '" + secret.toUri() + "'>]>";

        assertThatThrownBy(() -> cell("a&e;"))
                .isInstanceOf(VirgaException.class)
                .hasMessageNotContaining("hidden");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            General            | 7.0                 | 7
            General            | 0.30000000000000004 | 0.3
            General            | 1.2E+20             | 120000000000000000000
            General            | 9007199254740993    | 9007199254740993
            0.00 "days"        | -1.5                | -1.5
            [Red]0.0\\ \\m     | 2.25                | 2.25
            0.00E+00           | 1500                | 1500
            00000              | 123                 | 00123
            14                 | 45717               | 2025-03-01
            14                 | 1                   | 1900-01-01
            14                 | 45717.5             | 2025-03-01T12:00:00
            [$-409]mmm\\-yy;@  | 45717               | 2025-03-01
            22                 | 45717               | 2025-03-01T00:00:00
            DD.MM.YYYY hh:mm   | 45717.354166666664  | 2025-03-01T08:30:00
            20                 | 0.35416666666666669 | 08:30:00
            [h]:mm             | 2.0625              | 49:30:00
            """)
    void aNumberIsReadAsItsFormatSays(String code, String stored, String text) throws IOException {
        format = code;
        assertThat(cell("<c s='1'><v>" + stored + "</v></c>")).containsExactly("<" + text + ">");
    }

    @Test
    void datesMayCountFrom1904() throws IOException {
        format = "14";
        from1904 = true;
        assertThat(cell("<c s='1'><v>1</v></c>")).containsExactly("<1904-01-02>");
    }

    @Test
    void otherCellsGiveTheirValues() throws IOException {
        assertThat(cell("007_x000D_")).containsExactly("<007\r>");
        assertThat(cell("<c t='b'><v>1</v></c>")).containsExactly("<true>");
        assertThat(cell("<c><f>3+4</f><v>7</v></c>")).containsExactly("<7>");
        assertThat(cell("<c t='str'><f>A1</f><v>a</v></c>")).containsExactly("<a>");
        assertThat(cell("<c t='e'><f>NA()</f><v>#N/A</v></c>")).containsExactly("<#N/A>");
    }

    @ParameterizedTest
    @CsvSource({"''", "<v/>"})
    void aFormulaWithNoResultIsAWarning(String result) throws IOException {
        TextFile book = book(row(1, "a", "b") + row(2, "x", "<c r='B2'><f>3+4</f>" + result + "</c>"));
        try (Records records = TableReaders.open(sheet(book, null), List.of("b"))) {
            assertThat(records.next()).isTrue();
            assertThat(records.warnings()).singleElement().asString().startsWith("a.xlsx[S1]:2: the formula in B2");
        }
    }

    @Test
    void theHeaderIsFoundAsInCsv() throws IOException {
        DataFile file = sheet(
                book(row(1, "<c/>", "Peaks")
                        + row(3, "<c/>", " ID", "Name")
                        + row(4, "<c/>", "1")
                        + row(5, "")
                        + row(6, "<c r='C6'><v>2</v></c>")),
                null);
        assertThat(Rows.of(file, "id", "name")).containsExactly("<1>|", "|<2>");
        try (Records records = TableReaders.open(file, List.of("Name", "nam"))) {
            assertThat(records.repairs()).hasSize(1);
            assertThat(records.fault(1).orElseThrow()).hasMessageStartingWith("a.xlsx[S1]:3: there is no column");
        }
    }

    @Test
    void aSheetIsChosenByNameOrNumberOrElseByHavingData() throws IOException {
        TextFile book = book("", row(1, "a") + row(2, "two"), row(1, "a") + row(2, "three"));
        assertThat(Rows.of(sheet(book, null), "a")).containsExactly("<two>");
        assertThat(Rows.of(sheet(book, "s3"), "a")).containsExactly("<three>");
        assertThat(Rows.of(sheet(book, "3"), "a")).containsExactly("<three>");
        assertThatThrownBy(() -> Rows.of(sheet(book, "S1"))).hasMessageContaining("the sheet \"S1\" is empty");
        assertThatThrownBy(() -> Rows.of(sheet(book, "4")))
                .hasMessage("a.xlsx: there is no sheet \"4\"; the sheets are \"S1\", \"S2\", \"S3\"");
    }

    @Test
    void aSheetOfNotesIsPassedOver() throws IOException {
        assertThat(Rows.of(sheet(book(row(1, "Read me"), row(1, "a") + row(2, "x")), null), "a"))
                .containsExactly("<x>");
    }

    @Test
    void aWorkbookMayBeCompressedAndBeCalledCsvByItsMapping() throws IOException {
        Path packed = folder.resolve("a.xlsx.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
            Files.copy(book(row(1, "a") + row(2, "x")).path(), out);
        }
        DataFile file =
                new DataFile(new TextFile(packed, "a.xlsx.gz"), new FileFormat.Csv(CsvDialect.RECOGNISED), null);
        assertThat(Rows.of(file, "a")).containsExactly("<x>");
    }

    @Test
    void otherFilesAreRefusedByName() throws IOException {
        Path path = folder.resolve("b");
        DataFile file = sheet(new TextFile(path, "b"), null);
        Files.writeString(path, "\320\317\021\340\241\261\032\341", ISO_8859_1);
        assertThatThrownBy(() -> Rows.of(file)).hasMessageStartingWith("b: an .xls workbook");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(path))) {
            add(zip, "mimetype", "application/vnd.oasis.opendocument.spreadsheet");
        }
        assertThatThrownBy(() -> Rows.of(file)).hasMessageStartingWith("b: an .ods workbook");
        Files.writeString(path, "a,b\n");
        assertThatThrownBy(() -> Rows.of(file)).hasMessageStartingWith("b: this is not an .xlsx workbook");
    }

    @Test
    void aCellBeyondTheLastColumnIsRefused() throws IOException {
        assertThat(Rows.of(sheet(book(row(1, "a") + row(2, "x", "<c r='XFD2'/>")), null), "a"))
                .containsExactly("<x>");
        DataFile file = sheet(book(row(1, "a") + row(2, "<c r='ZZZZZZ2'><v>1</v></c>")), null);
        assertThatThrownBy(() -> Rows.of(file, "a")).hasMessageContaining("beyond Excel's last column");
    }
}
