package dev.virga.runtime.mediator;

import dev.virga.files.FileReaders;
import dev.virga.files.Records;
import dev.virga.model.FileFormat;
import dev.virga.model.Relation;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Table;
import dev.virga.planner.plan.ValueType;
import java.util.List;
import java.util.stream.Stream;

/**
 * One relation of a file as a table: a row for each record, with the fields that the rules use, and then its ordinal.
 *
 * @param spreads whether a record has a row for each value of its one reference, or a row of NULL if there is none
 */
public record Listing(String name, FileSource file, Relation.File relation, List<Field> fields, boolean spreads) {

    public List<String> references() {
        return fields.stream()
                .filter(field -> !field.isPosition())
                .map(Field::reference)
                .distinct()
                .toList();
    }

    /** The table that has all values of a reference, each with its index. Its last column is the ordinal of their record. */
    Listing spread(String reference) {
        List<Field> own = Stream.of(Field.value(reference), Field.type(reference))
                .filter(fields::contains)
                .toList();
        return new Listing(name + " / " + reference, file, relation, Lists.plus(own, Field.INDEX), true);
    }

    /** The keys that the file is said to have, which tell nothing about the records inside its rows. */
    List<List<String>> claimedKeys() {
        return spreads || !relation.steps().isEmpty()
                ? List.of()
                : file.data().keys().stream()
                        .filter(key -> fields.containsAll(Lists.map(key, Field::value)))
                        .toList();
    }

    /** Whether its rows can show nothing that a plan depends on: each has one text or none in each column. */
    public boolean isPlain() {
        FileFormat format = file.data().format();
        return (format instanceof FileFormat.Csv || format instanceof FileFormat.Excel)
                && relation.steps().isEmpty()
                && claimedKeys().isEmpty();
    }

    public Table table(List<List<String>> keys) {
        List<Table.Column> columns = Lists.map(
                spreads ? Lists.plus(fields, Field.PARENT) : fields,
                field -> field.isPosition()
                        ? new Table.Column(field.columnName(), ValueType.INTEGER, "", false)
                        : new Table.Column(field.columnName(), ValueType.TEXT, "", true));
        return new Table(
                name,
                new Table.File(name),
                columns,
                Lists.map(
                        keys,
                        key -> Lists.map(
                                key, reference -> Field.value(reference).columnName())));
    }

    Records open() {
        return FileReaders.open(file.data(), relation, references());
    }
}
