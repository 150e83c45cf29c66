package dev.virga.files.table;

import dev.virga.error.VirgaException;
import dev.virga.files.Value;
import dev.virga.model.CsvDialect;
import dev.virga.model.CsvReader;
import dev.virga.model.CsvReader.Line;
import dev.virga.model.DataFile;
import dev.virga.model.Header;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a CSV file, each as wide as its header. If it has none, its columns are named by their numbers from 1. */
final class CsvTable implements Table {
    private final CsvReader reader;
    private final Header header;
    private @Nullable Line ahead;
    private List<String> cells = List.of();

    CsvTable(DataFile file, CsvDialect dialect, List<String> wanted) {
        reader = CsvReader.open(file.file(), dialect, file.encoding(), wanted, comment -> {});
        try {
            ahead = dialect.headerRows() == 0 ? reader.next() : null;
            if (ahead == null && reader.headers().isEmpty()) {
                throw file.file().error(0, "the file is empty; its first line must name the columns", null);
            }
        } catch (VirgaException failure) {
            reader.close();
            throw failure;
        }
        header = new Header(ahead == null ? reader.headers().getFirst() : ahead.numbered());
    }

    @Override
    public Header header() {
        return header;
    }

    @Override
    public List<Line> title() {
        return reader.title();
    }

    @Override
    public boolean next() {
        Line row = ahead == null ? reader.next() : ahead;
        ahead = null;
        if (row == null) {
            return false;
        }
        cells = row.cells();
        header.checkWidth(row);
        return true;
    }

    @Override
    public List<Value> values(int column) {
        return column < cells.size() ? List.of(new Value(cells.get(column))) : List.of();
    }

    @Override
    public List<String> warnings() {
        return reader.warnings();
    }

    @Override
    public void close() {
        reader.close();
    }
}
