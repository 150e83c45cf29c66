package dev.virga.files.table;

import dev.virga.files.Records;
import dev.virga.model.DataFile;
import dev.virga.model.FileFormat;
import java.util.List;

/** Opens the files whose records are rows, and whose references name columns. */
public final class Tables {
    private Tables() {}

    public static Records open(DataFile file, List<String> references) {
        if (file.format() instanceof FileFormat.Csv csv) {
            return new TableRecords(new CsvTable(file, csv.dialect(), references), file.nulls(), references);
        }
        throw new IllegalArgumentException(file.format() + " is not a table");
    }
}
