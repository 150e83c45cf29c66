package dev.virga.files.table;

import dev.virga.files.Value;
import dev.virga.model.CsvReader.Line;
import dev.virga.model.Header;
import dev.virga.model.TermType;
import java.util.List;

/** A cursor over the rows below a header. Columns are counted from zero. */
interface Table extends AutoCloseable {
    Header header();

    /** The rows above the header that were taken for a title. */
    default List<Line> title() {
        return List.of();
    }

    boolean next();

    List<Value> values(int column);

    default TermType type(int column) {
        return TermType.STRING;
    }

    default List<String> warnings() {
        return List.of();
    }

    @Override
    void close();
}
