package dev.virga.runtime.mediator;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.model.CsvReader;
import dev.virga.model.DataFile;
import dev.virga.runtime.row.Tuples;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A CSV file's header, and then its rows: the chosen columns, and the row's ordinal. An empty cell is NULL. */
final class FileRows implements Tuples {
    private final CsvReader lines;
    private final CsvReader.Line header;
    private final int named;
    private int[] positions = {};
    private List<String> cells = List.of();
    private long ordinal;

    FileRows(DataFile file) {
        lines = CsvReader.open(file.file(), null, file.encoding());
        try {
            CsvReader.Line first = lines.next();
            if (first == null) {
                throw new VirgaException(
                        ErrorCode.INVALID_PROJECT,
                        new Location(file.file().name(), 0),
                        "the file is empty; its first line must name the columns");
            }
            header = first;
            named = first.width();
        } catch (VirgaException failure) {
            lines.close();
            throw failure;
        }
    }

    Header header() {
        return new Header(header.location(), header.cells());
    }

    /** A column that the file does not have exactly once is all NULL. */
    void choose(List<String> columns) {
        positions = columns.stream()
                .map(header()::matches)
                .mapToInt(matches -> matches.size() == 1 ? matches.getFirst() : -1)
                .toArray();
    }

    @Override
    public boolean next() {
        CsvReader.Line line = lines.next();
        if (line == null) {
            return false;
        }
        cells = line.cells();
        if (cells.size() < named || line.width() > header.cells().size()) {
            throw new VirgaException(
                    ErrorCode.INVALID_DATA,
                    line.location(),
                    "this row has " + cells.size() + (cells.size() == 1 ? " cell" : " cells")
                            + ", but the header on line "
                            + header.location().line() + " has "
                            + header.cells().size()
                            + (cells.size() < named
                                    ? "; give every row a cell for each column, even an empty one"
                                    : "; put a cell that holds the delimiter in double quotes"));
        }
        ordinal++;
        return true;
    }

    @Override
    public byte @Nullable [] form(int column) {
        if (column == positions.length) {
            return Long.toString(ordinal).getBytes(UTF_8);
        }
        String cell = positions[column] < 0 ? "" : cells.get(positions[column]);
        return cell.isEmpty() ? null : cell.getBytes(UTF_8);
    }

    @Override
    public void close() {
        lines.close();
    }
}
