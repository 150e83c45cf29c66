package dev.virga.runtime.browse;

import dev.virga.browse.SampleRows;
import dev.virga.browse.SourceColumn;
import dev.virga.browse.SourceTable;
import dev.virga.files.Fields;
import dev.virga.files.FileReaders;
import dev.virga.files.Records;
import dev.virga.files.Value;
import dev.virga.languages.project.LoneSource;
import dev.virga.model.Budget;
import dev.virga.model.DataFile;
import dev.virga.model.Relation;
import dev.virga.model.TermType;
import dev.virga.planner.plan.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A file, as one table with its source's name. Only its start is read. */
final class FileContents implements Contents {
    private final LoneSource source;
    private final DataFile file;

    FileContents(LoneSource source, DataFile file) {
        this.source = source;
        this.file = file;
    }

    @Override
    public Inventory inventory() {
        List<String> warnings = new ArrayList<>();
        Map<String, String> labels = Fields.of(file, source.iterator(), warnings::add);
        List<SourceColumn> columns = new ArrayList<>();
        List<String> names = List.copyOf(labels.keySet());
        try (Records records = open(names)) {
            for (int i = 0; i < names.size(); i++) {
                if (records.fault(i).isEmpty()) {
                    columns.add(new SourceColumn(names.get(i), typeName(records.types(i)), true));
                } else {
                    warnings.add(file.file().name() + ": \"" + names.get(i)
                            + "\" is left out, since it is not the name of exactly one column");
                }
            }
        }
        SourceTable table =
                new SourceTable(null, source.name(), "file", null, columns, List.of(), file.keys(), List.of());
        return new Inventory(
                source.name(),
                null,
                List.of(new Inventory.Entry(table, true, true, false, Set.of(), labels)),
                warnings);
    }

    /** A typed column of CSVW may hold strings too, which are its invalid cells. */
    private static String typeName(List<TermType> types) {
        return Lists.only(types, TermType.Typed.class).stream()
                .filter(type -> !type.equals(TermType.STRING))
                .map(type -> type.datatype().replace(TermType.XSD, ""))
                .findFirst()
                .orElse("string");
    }

    @Override
    public List<String> searchPath() {
        return List.of();
    }

    @Override
    public SampleRows rows(SourceTable table, int limit) {
        List<String> names = Lists.map(table.columns(), SourceColumn::name);
        List<List<@Nullable String>> rows = new ArrayList<>();
        try (Records records = open(names)) {
            while (rows.size() < limit && records.next()) {
                Budget.current().check();
                List<@Nullable String> cells = new ArrayList<>();
                for (int i = 0; i < names.size(); i++) {
                    List<String> texts = Lists.map(records.values(i), Value::text);
                    cells.add(texts.isEmpty() ? null : Cells.cut(String.join(", ", texts)));
                }
                rows.add(cells);
            }
        }
        return new SampleRows(names, rows);
    }

    private Records open(List<String> references) {
        return FileReaders.open(file, new Relation.File(source.iterator(), List.of()), references);
    }

    @Override
    public void close() {}
}
