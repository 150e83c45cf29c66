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
    private final Stream<Row> stream;
    private final Iterator<Row> rows;
    private final List<Line> title;
    private final Header header;
    private final Deque<Line> ahead;
    private List<String> cells = List.of();
    private List<String> warnings = List.of();
    private boolean calculated;

    ExcelTable(TextFile file, @Nullable String wantedSheet, List<String> wanted) {
        workbook = new Workbook(file);
        texts = new ExcelCells(workbook.startsIn1904());
        try {
            Sheet sheet = workbook.sheet(wantedSheet);
            name = file.name() + "[" + sheet.getName() + "]";
            stream = sheet.openStream();
            rows = stream.iterator();
            List<Line> first = Stream.generate(this::read)
                    .takeWhile(Objects::nonNull)
                    .limit(Header.SAMPLE)
                    .toList();
            if (first.isEmpty()) {
                throw file.error(
                        0, "the sheet \"" + sheet.getName() + "\" is empty; its first row must name the columns", null);
            }
            int position = Header.find(first, wanted);
            title = first.subList(0, position);
            header = new Header(first.get(position));
            ahead = new ArrayDeque<>(first.subList(position + 1, first.size()));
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
        try (workbook) {
            stream.close();
        }
    }
}
