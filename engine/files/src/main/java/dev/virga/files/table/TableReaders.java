package dev.virga.files.table;

import dev.virga.files.Records;
import dev.virga.model.DataFile;
import dev.virga.model.FileFormat;
import dev.virga.model.FileFormats;
import java.util.List;

/** Opens the files whose records are rows, and whose references name columns. */
public final class TableReaders {
    private TableReaders() {}

    public static Records open(DataFile file, List<String> references) {
        FileFormat format = format(file);
        Table table;
        if (format instanceof FileFormat.Csv csv) {
            table = new CsvTable(file, csv.dialect(), references);
        } else if (format instanceof FileFormat.Excel excel) {
            table = ExcelTable.open(file.file(), excel.sheet(), references);
        } else {
            table = new ParquetTable(file.file(), references);
        }
        return new TableRecords(table, file.nulls(), references);
    }

    /** Mappings say CSV for any file whose references are columns. */
    private static FileFormat format(DataFile file) {
        return FileFormats.of(file.file().name())
                .filter(named -> file.format() instanceof FileFormat.Csv)
                .filter(named -> named instanceof FileFormat.Excel || named instanceof FileFormat.Parquet)
                .orElse(file.format());
    }
}
