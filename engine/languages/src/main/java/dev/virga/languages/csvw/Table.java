package dev.virga.languages.csvw;

import dev.virga.languages.csvw.Description.Role;
import dev.virga.languages.syntax.Messages;
import dev.virga.model.CsvDialect;
import dev.virga.model.DataFile;
import dev.virga.model.FileFormat;
import dev.virga.model.TextFile;
import dev.virga.model.csvw.Column;
import dev.virga.model.csvw.Derived;
import dev.virga.model.csvw.Rows;
import dev.virga.model.csvw.TableDescription;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table of the metadata, with the schema and dialect that apply to it. */
record Table(
        Description description,
        Description schema,
        CsvDialect dialect,
        @Nullable Charset encoding,
        List<Field> fields) {

    static Table read(Description table) {
        Description schema = table.object("tableSchema", Role.SCHEMA)
                .orElseGet(() -> table.child(Role.SCHEMA, table.json().emptied()));
        Description dialect = table.object("dialect", Role.DIALECT)
                .orElseGet(() -> table.child(Role.DIALECT, table.json().emptied()));
        List<Field> fields = new ArrayList<>();
        for (Json column : schema.objects("columns")) {
            add(Field.read(schema.child(Role.COLUMN, column), fields.size()), fields);
        }
        return new Table(
                table,
                schema,
                Dialects.read(dialect),
                Dialects.encoding(dialect).orElse(null),
                fields);
    }

    /** The dialect of a file that is to be described. */
    static CsvDialect dialectOf(DataFile file, Json metadata) {
        if (file.format() instanceof FileFormat.Csv csv) {
            return csv.dialect();
        }
        throw metadata.error("CSVW describes CSV files, and " + file.file().name() + " is not one");
    }

    private static void add(Field field, List<Field> fields) {
        Json place = field.description().json();
        if (fields.stream().anyMatch(other -> other.name().equals(field.name()))) {
            throw place.error("two columns are named '" + field.name() + "'; give each a 'name' of its own");
        }
        if (!fields.isEmpty()
                && fields.getLast().column().virtual()
                && !field.column().virtual()) {
            throw place.error("the column '" + field.name() + "' follows a virtual one; put virtual columns last");
        }
        fields.add(field);
    }

    /** With the columns of the file that the schema leaves out, so that no cell is lost. */
    Table completed(TextFile file) {
        List<String> header;
        try (Rows rows = new Rows(file, dialect, encoding, columns(), List.of())) {
            header = rows.headers().getFirst().cells();
            if (fields.isEmpty() && rows.titleRepair().isPresent()) {
                schema.document()
                        .warn(
                                description.json(),
                                rows.headers().getFirst().location()
                                        + " is taken for the header, and what is above it for a"
                                        + " title; give the dialect skipRows, or list the columns");
            }
        }
        List<Field> all = new ArrayList<>(
                fields.stream().filter(field -> !field.column().virtual()).toList());
        int described = all.size();
        // The header's titles count only where the metadata does not set out to list the columns, as an empty schema
        // does.
        boolean listed = schema.json().find("columns").isPresent()
                || (schema.json().children().isEmpty()
                        && description.json().find("tableSchema").isPresent());
        if (listed && header.stream().skip(described).anyMatch(title -> !title.isBlank())) {
            schema.document()
                    .warn(
                            schema.json(),
                            "the file has " + header.size() + " columns, and the schema describes " + described
                                    + "; the others are named by their numbers");
        }
        for (int i = described; i < header.size(); i++) {
            add(Field.undescribed(schema, listed ? "" : header.get(i).strip(), i), all);
        }
        all.addAll(fields.subList(described, fields.size()));
        return new Table(description, schema, dialect, encoding, all);
    }

    Json url() {
        return description
                .json()
                .find("url")
                .orElseThrow(() -> description.json().error("a table needs the 'url' of its file"));
    }

    String iri() {
        return description.document().resolve(url().string());
    }

    boolean isSuppressed() {
        return description.flag("suppressOutput").orElse(false);
    }

    List<String> names() {
        return fields.stream().map(Field::name).toList();
    }

    /** The columns that {@code primaryKey} or {@code rowTitles} names: none, unless all are known. */
    List<Field> referenced(String key) {
        List<Field> found = new ArrayList<>();
        for (Json name : schema.json().find(key).map(schema::strings).orElse(List.of())) {
            Optional<Field> field = named(name.text());
            if (field.isEmpty()) {
                schema.document()
                        .ignore(name, "'" + key + "' has the " + Messages.unknown("column", name.text(), names()));
                return List.of();
            }
            found.add(field.get());
        }
        return found;
    }

    /** CSVW asks for the name here, but many write a title. */
    Optional<Field> named(String name) {
        return Stream.concat(
                        fields.stream().filter(field -> field.name().equals(name)),
                        fields.stream().filter(field -> field.column().titles().contains(name)))
                .findFirst();
    }

    /** A file for another mapping to read. The file's own encoding and {@code delimiter} outrank the table's. */
    DataFile describe(DataFile file, @Nullable String delimiter) {
        TableDescription cells = cells(Map.of());
        return new DataFile(
                file.file(),
                new FileFormat.Csvw(delimiter == null ? cells : cells.withDelimiter(delimiter)),
                file.encoding() == null ? encoding : file.encoding(),
                file.nulls(),
                keys(referenced("primaryKey")));
    }

    /** A mapping may refer to the key's columns by their names or by their titles. */
    private static List<List<String>> keys(List<Field> primary) {
        return Stream.of(
                        primary.stream().map(Field::name).toList(),
                        primary.stream()
                                .map(field -> field.column().spellings().getFirst())
                                .toList())
                .filter(key -> !key.isEmpty())
                .distinct()
                .toList();
    }

    TableDescription cells(Map<String, Derived> derived) {
        return new TableDescription(
                dialect, columns(), Field.undescribed(schema, "", 0).column(), derived);
    }

    private List<Column> columns() {
        return fields.stream().map(Field::column).toList();
    }
}
