package dev.virga.runtime.write;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.model.TermType;
import dev.virga.runtime.row.Cell;
import dev.virga.runtime.row.Rows;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solutions as a workbook in which every cell is text, so that no program takes one for a number, a date or a formula. A cell
 * holds what CSV does. Rows that a sheet has no room for go on to the next, under the same header.
 */
final class Spreadsheet implements Document {
    private static final int MOST_ROWS = 1_048_576;
    private static final int MOST_COLUMNS = 16_384;
    private static final int LONGEST_CELL = 32_767;

    /** What XML cannot carry, and an underscore that would be read as the start of such an escape. */
    private static final Pattern UNWRITABLE =
            Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF]|_(?=[xX]\\p{XDigit}{4})");

    private static final String FROZEN_HEADER = """
            <sheetViews><sheetView workbookViewId="0">\
            <pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>""";

    /** Otherwise Excel flags each cell that looks like a number, and offers to convert it. */
    private static final String SHEET_END = """
            </sheetData><ignoredErrors><ignoredError sqref="A1:XFD1048576" numberStoredAsText="1"/></ignoredErrors>\
            </worksheet>""";

    private final List<String> variables;
    private final List<String> letters;
    private final int rowsPerSheet;
    private final WorkbookZip zip;
    private int row;
    private long solutions;

    Spreadsheet(List<String> variables, Output out) {
        this(variables, MOST_ROWS, out);
    }

    Spreadsheet(List<String> variables, int rowsPerSheet, Output out) {
        if (variables.size() > MOST_COLUMNS) {
            throw tooMuch("the answer has " + variables.size() + " variables, and a sheet holds " + MOST_COLUMNS);
        }
        this.variables = variables;
        this.rowsPerSheet = rowsPerSheet;
        letters = IntStream.range(0, variables.size())
                .mapToObj(Spreadsheet::letters)
                .toList();
        zip = new WorkbookZip(out);
    }

    static void bool(String header, boolean answer, Output out) {
        Spreadsheet sheet = new Spreadsheet(List.of(header), out);
        sheet.begin();
        sheet.row(WorkbookZip.TEXT, column -> String.valueOf(answer));
        sheet.end();
    }

    @Override
    public void begin() {
        zip.nextSheet();
        zip.write("<worksheet xmlns=\"" + WorkbookZip.MAIN + "\">" + FROZEN_HEADER);
        zip.write("<cols><col min=\"1\" max=\"" + Math.max(1, variables.size()) + "\" style=\"" + WorkbookZip.TEXT
                + "\" width=\"32\" customWidth=\"1\"/></cols><sheetData>");
        row = 0;
        row(WorkbookZip.BOLD_TEXT, variables::get);
    }

    @Override
    public void row(Rows rows) {
        if (row == rowsPerSheet || zip.isSheetFull()) {
            zip.write(SHEET_END);
            begin();
        }
        solutions++;
        row(WorkbookZip.TEXT, column -> text(rows.cell(column)));
    }

    @Override
    public void end() {
        zip.write(SHEET_END);
        zip.finish();
    }

    private void row(int style, IntFunction<@Nullable String> texts) {
        row++;
        zip.write("<row r=\"" + row + "\">");
        for (int column = 0; column < variables.size(); column++) {
            String text = texts.apply(column);
            if (text == null) {
                continue;
            }
            if (text.length() > LONGEST_CELL) {
                throw tooMuch("?" + variables.get(column) + " has " + text.length() + " characters in solution "
                        + solutions + ", and a cell holds " + LONGEST_CELL);
            }
            zip.write("<c r=\"" + letters.get(column) + row + "\" s=\"" + style
                    + "\" t=\"inlineStr\"><is><t xml:space=\"preserve\">");
            zip.writeEscaped(UNWRITABLE
                    .matcher(text)
                    .replaceAll(found -> "_x%04X_".formatted((int) found.group().charAt(0))));
            zip.write("</t></is></c>");
        }
        zip.write("</row>");
    }

    private static @Nullable String text(Cell cell) {
        if (cell.type() instanceof TermType.Blank) {
            return "_:b" + Escaping.LABEL.apply(cell.text());
        }
        return cell.type() == null ? null : cell.text();
    }

    /** A, B, ..., Z, AA, AB, ... */
    private static String letters(int column) {
        return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
    }

    private static VirgaException tooMuch(String fact) {
        return new VirgaException(ErrorCode.UNSUPPORTED, fact + "; select less, or choose another format, such as csv");
    }
}
