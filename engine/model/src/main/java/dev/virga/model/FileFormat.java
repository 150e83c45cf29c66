package dev.virga.model;

import dev.virga.model.csvw.TableDescription;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a file holds, which decides what its iterators and references mean. */
public sealed interface FileFormat {

    /** A reference is the name of a column. */
    record Csv(CsvDialect dialect) implements FileFormat {}

    /** CSV whose cells are read as CSVW metadata says. */
    record Csvw(TableDescription table) implements FileFormat {}

    /** One sheet of a workbook, read as a CSV file is. */
    record Excel(@Nullable String sheet) implements FileFormat {}

    record Parquet() implements FileFormat {}

    /**
     * One document, or one on each line. Iterators and references are JSONPath.
     *
     * @param lenient the older dialect: a reference need not start with {@code $}, an array stands for its members, and
     *     every value is a string
     */
    record Json(boolean lenient) implements FileFormat {}

    /**
     * Iterators and references are XPath, with these prefixes.
     *
     * @param spare more prefixes, which the mapping has for its own terms; the document's outrank them
     */
    record Xml(Map<String, String> namespaces, Map<String, String> spare) implements FileFormat {
        public Xml(Map<String, String> namespaces) {
            this(namespaces, Map.of());
        }
    }
}
