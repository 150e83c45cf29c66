package dev.virga.files;

import dev.virga.files.json.JsonFields;
import dev.virga.files.json.JsonSelectors;
import dev.virga.files.nesting.Cursor;
import dev.virga.files.nesting.Selection;
import dev.virga.files.nesting.Selectors;
import dev.virga.files.table.TableReaders;
import dev.virga.files.xml.XmlFields;
import dev.virga.files.xml.XmlSelectors;
import dev.virga.model.Budget;
import dev.virga.model.DataFile;
import dev.virga.model.FileFormat;
import dev.virga.model.csvw.Rows;
import dev.virga.model.csvw.TableDescription;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Finds what a file offers to rules: the columns of its header, or the fields of its first records. */
public final class Fields {
    private static final int RECORDS = 100;

    /** An object that is used as a dictionary has any number of keys. */
    private static final int MOST = 500;

    private Fields() {}

    /** Each reference, in the file's order, with a plain name for it. */
    public static Map<String, String> of(DataFile file, String iterator, Consumer<String> warnings) {
        Selection whole = new Selection(file.file(), iterator, List.of(), List.of("."));
        return switch (file.format()) {
            case FileFormat.Json json ->
                sample(file, whole, new JsonSelectors(json.lenient(), whole), JsonFields::visit, warnings);
            case FileFormat.Xml xml ->
                sample(file, whole, XmlSelectors.of(file, xml, whole), XmlFields::visit, warnings);
            case FileFormat.Csvw csvw -> named(file, described(file, csvw.table()), warnings);
            case FileFormat.Csv csv -> named(file, TableReaders.header(file), warnings);
            case FileFormat.Excel excel -> named(file, TableReaders.header(file), warnings);
            case FileFormat.Parquet parquet -> named(file, TableReaders.header(file), warnings);
        };
    }

    private static List<String> described(DataFile file, TableDescription table) {
        if (!table.columns().isEmpty()) {
            return table.columns().stream()
                    .filter(column -> !column.virtual())
                    .map(column -> column.spellings().getFirst())
                    .toList();
        }
        try (Rows rows = new Rows(file.file(), table.dialect(), file.encoding(), List.of(), List.of())) {
            return rows.headers().getFirst().cells();
        }
    }

    private static Map<String, String> named(DataFile file, List<String> header, Consumer<String> warnings) {
        Map<String, String> fields = new LinkedHashMap<>();
        header.stream().filter(name -> !name.isBlank()).forEach(name -> fields.put(name, name));
        if (header.stream().anyMatch(String::isBlank)) {
            warnings.accept(file.file().name() + ": a column with no name in the header is left out");
        }
        return fields;
    }

    private static <R> Map<String, String> sample(
            DataFile file,
            Selection selection,
            Selectors<R> selectors,
            BiConsumer<R, Map<String, String>> visitor,
            Consumer<String> warnings) {
        Map<String, String> fields = new LinkedHashMap<>();
        int count = 0;
        try (Cursor<R> records = selectors.records(file)) {
            for (R record; count < RECORDS && (record = records.next()) != null; count++) {
                Budget.current().check();
                visitor.accept(record, fields);
            }
        }
        String name = file.file().name();
        if (count == 0) {
            warnings.accept(name + ": no record is found; check the source's 'iterator'" + selectors.advice());
        } else if (count == 1 && selection.iterator().isBlank()) {
            warnings.accept(name + ": the whole document is one record; give the source an 'iterator' to have more");
        }
        if (fields.size() > MOST) {
            warnings.accept(name + ": only the first " + MOST + " of " + fields.size() + " fields are used");
            fields.keySet().retainAll(fields.keySet().stream().limit(MOST).collect(Collectors.toSet()));
        }
        return fields;
    }
}
