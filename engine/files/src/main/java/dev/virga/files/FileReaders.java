package dev.virga.files;

import dev.virga.files.csvw.DescribedRecords;
import dev.virga.files.json.JsonSelectors;
import dev.virga.files.nesting.Cursor;
import dev.virga.files.nesting.EachRecords;
import dev.virga.files.nesting.ParsedValues;
import dev.virga.files.nesting.RowSelectors;
import dev.virga.files.nesting.SelectedRecords;
import dev.virga.files.nesting.Selection;
import dev.virga.files.nesting.Selectors;
import dev.virga.files.table.TableReaders;
import dev.virga.files.xml.XmlSelectors;
import dev.virga.model.DataFile;
import dev.virga.model.FileFormat;
import dev.virga.model.Relation;
import dev.virga.model.Relation.Step;
import java.util.ArrayList;
import java.util.List;

/** Chooses the reader for a file, and follows a relation's steps. */
public final class FileReaders {
    private FileReaders() {}

    public static Records open(DataFile file, Relation.File relation, List<String> references) {
        List<Step> steps = relation.steps();
        List<String> within = new ArrayList<>();
        for (int i = steps.size() - 1; i >= 0; i--) {
            Relation.File outer = new Relation.File(relation.iterator(), steps.subList(0, i));
            switch (steps.get(i)) {
                case Step.Within(String iterator) -> within.addFirst(iterator);
                case Step.Each(String reference) -> {
                    new Selection(file.file(), "", within, references).requireFlat("a single value");
                    return new EachRecords(open(file, outer, List.of(reference)), file.file(), references);
                }
                case Step.Parsed(FileFormat format, String iterator) -> {
                    return parsed(file, outer, format, new Selection(file.file(), iterator, within, references));
                }
            }
        }
        Selection selection = new Selection(file.file(), relation.iterator(), within, references);
        if (file.format() instanceof FileFormat.Json || file.format() instanceof FileFormat.Xml) {
            // A missing file is reported now, rather than at the first record.
            file.file().text(file.encoding()).close();
            Selectors<?> selectors = file.format() instanceof FileFormat.Xml xml
                    ? XmlSelectors.of(file, xml, selection)
                    : selectors(file.format(), selection);
            return new SelectedRecords<>(selectors, selection, file.nulls(), () -> Cursor.of(List.of(file)));
        }
        selection.requireFlat("the row of a table");
        return file.format() instanceof FileFormat.Csvw csvw
                ? DescribedRecords.open(file, csvw.table(), references)
                : TableReaders.open(file, references);
    }

    private static Records parsed(DataFile file, Relation.File outer, FileFormat format, Selection selection) {
        return new SelectedRecords<>(
                selectors(format, selection),
                selection,
                file.nulls(),
                () -> new ParsedValues(open(file, outer, List.of(Relation.File.SELF)), file, format));
    }

    private static Selectors<?> selectors(FileFormat format, Selection selection) {
        return switch (format) {
            case FileFormat.Json(boolean lenient) -> new JsonSelectors(lenient, selection);
            case FileFormat.Xml xml -> XmlSelectors.of(xml, selection);
            case FileFormat.Csv csv -> new RowSelectors(selection);
            default -> throw selection.refusal("only JSON, XML and CSV can be read from inside a value");
        };
    }
}
