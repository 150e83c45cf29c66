package dev.virga.model.csvw;

import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.model.CsvDialect;
import dev.virga.model.CsvReader;
import dev.virga.model.CsvReader.Line;
import dev.virga.model.Header;
import dev.virga.model.TextFile;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of a described file, each as wide as its header. */
public final class Rows implements AutoCloseable {
    private final CsvReader reader;
    private final List<Line> headers;
    private final Header header;
    private @Nullable Line ahead;

    /** The titles of the columns and the {@code references} help to find the header. */
    public Rows(
            TextFile file,
            CsvDialect dialect,
            @Nullable Charset encoding,
            List<Column> columns,
            List<String> references) {
        List<String> wanted = Stream.concat(
                        columns.stream().flatMap(column -> column.spellings().stream()), references.stream())
                .distinct()
                .toList();
        reader = CsvReader.open(file, dialect, encoding, wanted, comment -> {});
        try {
            ahead = dialect.headerRows() == 0 ? reader.next() : null;
            if (dialect.headerRows() > 0 && reader.headers().isEmpty()) {
                throw file.error(0, "the file is empty; its first line must name the columns", null);
            }
        } catch (VirgaException failure) {
            reader.close();
            throw failure;
        }
        Line first = ahead == null
                ? new Line(new Location(file.name(), 1), 1, Collections.nCopies(columns.size(), ""))
                : ahead;
        headers = dialect.headerRows() > 0
                ? reader.headers()
                : List.of(new Line(
                        first.location(), 0, Collections.nCopies(first.cells().size(), "")));
        header = new Header(headers.getFirst());
    }

    /** A file with no header has one of empty titles. */
    public List<Line> headers() {
        return headers;
    }

    /** Null at the end. */
    public @Nullable Line next() {
        Line row = ahead == null ? reader.next() : ahead;
        ahead = null;
        if (row != null) {
            header.checkWidth(row);
        }
        return row;
    }

    public Optional<VirgaException> titleRepair() {
        return header.titleRepair(reader.title());
    }

    public List<String> warnings() {
        return reader.warnings();
    }

    @Override
    public void close() {
        reader.close();
    }
}
