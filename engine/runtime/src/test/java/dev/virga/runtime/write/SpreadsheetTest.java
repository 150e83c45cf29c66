package dev.virga.runtime.write;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.Format;
import dev.virga.model.TermType;
import dev.virga.runtime.row.Rows;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipInputStream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.junit.jupiter.api.Test;

class SpreadsheetTest {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    @Test
    void everyCellIsTextUnderAFrozenHeader() throws IOException {
        String[] texts = {"007", "1E5", "2020-01-02", "=1+1", "true", " <&> 富士🗻\t\r\n", "", "x".repeat(32_767)};
        Writers.solutions(Format.XLSX, column(texts), out);

        assertThat(sheets().getFirst()).startsWith("v").endsWith(texts).hasSize(texts.length + 1);
        // The reader tells no style of an inline string.
        assertThat(part("xl/worksheets/sheet1.xml"))
                .contains("state=\"frozen\"", "xml:space=\"preserve\"> ", "r=\"A1\" s=\"2\"", "r=\"A2\" s=\"1\"");
        assertThat(part("xl/styles.xml"))
                .containsSubsequence("<cellXfs", "numFmtId=\"0\"", "\"49\" fontId=\"0\"", "\"49\" fontId=\"1\"");
    }

    /** This reader leaves the escapes as they are. */
    @Test
    void whatXmlCannotCarryIsEscapedAndSoIsWhatLooksLikeAnEscape() throws IOException {
        Writers.solutions(Format.XLSX, column("\0\u001b\uFFFF", "_x000D_x0041_", "_x0041\1", "a_xy_"), out);
        assertThat(sheets().getFirst())
                .containsExactly(
                        "v", "_x0000__x001B__xFFFF_", "_x005F_x000D_x005F_x0041_", "_x005F_x0041_x0001_", "a_xy_");
    }

    @Test
    void anUnboundVariableLeavesItsCellOut() throws IOException {
        List<String> variables = IntStream.range(0, 28).mapToObj(i -> "v" + i).toList();
        Node[] row = new Node[28];
        row[27] = TermType.BLANK.node("a b");
        Writers.solutions(Format.XLSX, new ListRows(variables, List.<Node[]>of(row)), out);
        try (ReadableWorkbook book = new ReadableWorkbook(new ByteArrayInputStream(out.toByteArray()))) {
            assertThat(book.getFirstSheet().read().getLast().stream().filter(cell -> cell != null))
                    .map(cell -> cell.getAddress() + " " + cell.getText())
                    .containsExactly("AB2 _:ba_20b");
        }
    }

    @Test
    void rowsThatASheetCannotHoldGoOnToTheNext() throws IOException {
        Rows rows = column("a", "b", "c", "d");
        Output output = new Output(out);
        Spreadsheet document = new Spreadsheet(rows.variables(), 3, output);
        document.begin();
        while (rows.next()) {
            document.row(rows);
        }
        document.end();
        output.flush();
        assertThat(sheets()).containsExactly(List.of("v", "a", "b"), List.of("v", "c", "d"));
    }

    @Test
    void aValueThatACellCannotHoldIsAnError() {
        assertThatThrownBy(() -> Writers.solutions(Format.XLSX, column("a", "x".repeat(32_768)), out))
                .hasMessageContainingAll("?v has 32768 characters in solution 2", "csv");
    }

    @Test
    void askGivesOneCell() throws IOException {
        Writers.bool(Format.XLSX, true, out);
        assertThat(sheets()).containsExactly(List.of("_askResult", "true"));
    }

    private static Rows column(String... texts) {
        return new ListRows(
                List.of("v"),
                Stream.of(texts)
                        .map(text -> new Node[] {NodeFactory.createLiteralString(text)})
                        .toList());
    }

    private String part(String name) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(out.toByteArray()))) {
            while (!zip.getNextEntry().getName().equals(name)) {
                zip.closeEntry();
            }
            return new String(zip.readAllBytes(), UTF_8);
        }
    }

    /** The first column of each, whose cells must be strings. */
    private List<List<String>> sheets() throws IOException {
        List<List<String>> sheets = new ArrayList<>();
        try (ReadableWorkbook book = new ReadableWorkbook(new ByteArrayInputStream(out.toByteArray()))) {
            for (Sheet sheet : book.getSheets().toList()) {
                List<Cell> cells =
                        sheet.read().stream().map(row -> row.getCell(0)).toList();
                assertThat(cells).allMatch(cell -> cell.getType() == CellType.STRING);
                sheets.add(cells.stream().map(Cell::getText).toList());
            }
        }
        return sheets;
    }
}
