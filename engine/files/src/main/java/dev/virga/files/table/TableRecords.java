package dev.virga.files.table;

import dev.virga.error.VirgaException;
import dev.virga.files.Records;
import dev.virga.files.Value;
import dev.virga.model.Header;
import dev.virga.model.TermType;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The rows of a table, with the columns that some references name. */
final class TableRecords implements Records {
    private static final int MISSING = -1;

    private final Table table;
    private final Header header;
    private final Set<String> nulls;
    private final List<String> references;
    private final int[] columns;

    TableRecords(Table table, Set<String> nulls, List<String> references) {
        this.table = table;
        this.nulls = nulls;
        this.references = references;
        header = table.header();
        columns = references.stream()
                .map(header::matches)
                .mapToInt(matches -> matches.size() == 1 ? matches.getFirst() : MISSING)
                .toArray();
    }

    @Override
    public boolean next() {
        return table.next();
    }

    @Override
    public List<Value> values(int reference) {
        List<Value> values = columns[reference] == MISSING ? List.of() : table.values(columns[reference]);
        if (values.size() == 1) {
            return nulls.contains(values.getFirst().text()) ? List.of() : values;
        }
        return values.stream().filter(value -> !nulls.contains(value.text())).toList();
    }

    @Override
    public List<TermType> types(int reference) {
        return List.of(columns[reference] == MISSING ? TermType.STRING : table.type(columns[reference]));
    }

    @Override
    public Optional<VirgaException> fault(int reference) {
        return header.fault(references.get(reference));
    }

    @Override
    public List<VirgaException> repairs() {
        Stream<VirgaException> title = header.titleRepair(table.title()).stream();
        return Stream.concat(title, references.stream().distinct().flatMap(name -> header.repair(name).stream()))
                .toList();
    }

    @Override
    public List<String> warnings() {
        return table.warnings();
    }

    @Override
    public void close() {
        table.close();
    }
}
