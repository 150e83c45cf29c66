package dev.virga.model.csvw;

import dev.virga.model.CsvDialect;
import java.util.List;
import java.util.Map;

/**
 * What CSVW metadata says about the cells of one file. A reference is a key of {@code derived}, the name or a title of a
 * column, or a name in the header that no column describes.
 *
 * @param undescribed how the cells under such a name are read
 */
public record TableDescription(
        CsvDialect dialect, List<Column> columns, Column undescribed, Map<String, Derived> derived) {

    public TableDescription withDelimiter(String delimiter) {
        return new TableDescription(dialect.withDelimiter(delimiter), columns, undescribed, derived);
    }
}
