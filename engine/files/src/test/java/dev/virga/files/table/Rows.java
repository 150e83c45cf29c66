package dev.virga.files.table;

import static java.util.stream.Collectors.joining;

import dev.virga.files.Records;
import dev.virga.files.Value;
import dev.virga.model.DataFile;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Writes each row with a bar between its references, and each value in angle brackets. */
final class Rows {
    private Rows() {}

    static List<String> of(DataFile file, String... references) {
        try (Records records = TableReaders.open(file, List.of(references))) {
            List<String> rows = new ArrayList<>();
            while (records.next()) {
                rows.add(IntStream.range(0, references.length)
                        .mapToObj(i -> records.values(i).stream()
                                .map(Value::text)
                                .map("<%s>"::formatted)
                                .collect(joining()))
                        .collect(joining("|")));
            }
            return rows;
        }
    }
}
