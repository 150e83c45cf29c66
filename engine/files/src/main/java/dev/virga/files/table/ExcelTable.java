package dev.virga.files.table;

import dev.virga.error.Location;
import dev.virga.files.Value;
import dev.virga.model.CsvReader.Line;
import dev.virga.model.Header;
import dev.virga.model.TextFile;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet, as text. A place in it reads {@code book.xlsx[Sheet]:row}. */
final class ExcelTable implements Table {
    private final Workbook workbook;
    private final ExcelCells texts;
    private final String name;
    private final Iterator<Row> rows;
    private final List<Line> title;
    private final Header header;
    private final Deque<Line> ahead;
    private List<String> cells = List.of();
    private List<String> warnings = List.of();
    private boolean calculated;

    /** If the sheet is empty, so is the header. */
    private ExcelTable(TextFile file, Workbook workbook, Sheet sheet, List<String> wanted) throws IOException {
        this.workbook = workbook;
        texts = new ExcelCells(workbook.startsIn1904());
        name = file.name() + "[" + sheet.getName() + "]";
        rows = workbook.rows(sheet);
        List<Line> first = Stream.generate(this::read)
                .takeWhile(Objects::nonNull)
                .limit(Header.SAMPLE)
                .toList();
        int position = Header.find(first, wanted);
        title = first.subList(0, position);
        ahead = new ArrayDeque<>(first.subList(position, first.size()));
        header = new Header(Objects.requireNonNullElse(ahead.poll(), new Line(new Location(name, 0), 0, List.of())));
    }

    /** With no sheet named, it takes the first that has one of the wanted columns, or else the first that has data. */
    static ExcelTable open(TextFile file, @Nullable String named, List<String> wanted) {
        Workbook workbook = new Workbook(file);
        try {
            ExcelTable fallback = null;
            for (Sheet sheet : named == null ? workbook.sheets() : List.of(workbook.sheet(named))) {
                ExcelTable table = new ExcelTable(file, workbook, sheet, wanted);
                if (table.header.count(wanted) > 0) {
                    return table;
                }
                fallback = fallback == null && !table.header.isEmpty() ? table : fallback;
            }
            if (fallback == null) {
                throw file.error(
                        0,
                        (named == null ? "every sheet" : "the sheet \"" + named + "\"")
                                + " is empty; its first row must name the columns",
                        null);
            }
            return fallback;
        } catch (IOException | RuntimeException failure) {
            workbook.close();
            throw workbook.explain(failure);
        }
    }

    /** The next row that is not blank. */
    private @Nullable Line read() {
        try {
            while (rows.hasNext()) {
                Row row = rows.next();
                Line line = new Line(
                        new Location(name, row.getRowNum()),
                        row.getRowNum(),
                        row.stream().map(this::text).toList());
                if (line.width() > 0) {
                    return line;
                }
            }
            return null;
        } catch (RuntimeException failure) {
            throw workbook.explain(failure);
        }
    }

    private String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        // Some programs save formulas without working them out. Beside one that has a result, no result means empty
        // text.
        calculated |= cell.getFormula() != null && cell.getValue() != null;
        if (cell.getFormula() != null && !calculated && warnings.isEmpty()) {
            warnings = List.of(
                    new Location(name, cell.getAddress().getRow() + 1) + ": the formula in " + cell.getAddress()
                            + " has no saved result, so it and others like it count as empty; open the workbook and save it");
        }
        return texts.text(cell);
    }

    @Override
    public Header header() {
        return header;
    }

    @Override
    public List<Line> title() {
        return title;
    }

    @Override
    public boolean next() {
        Line row = ahead.isEmpty() ? read() : ahead.remove();
        cells = row == null ? List.of() : row.cells();
        return row != null;
    }

    /** A sheet leaves out empty cells, and a value never slips into another column, so no row is ragged. */
    @Override
    public List<Value> values(int column) {
        return List.of(new Value(column < cells.size() ? cells.get(column) : ""));
    }

    @Override
    public List<String> warnings() {
        return calculated ? List.of() : warnings;
    }

    @Override
    public void close() {
        workbook.close();
    }
}
