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
        return new TableRecords(table(file, references), file.nulls(), references);
    }

    /** The cells of the header. */
    public static List<String> header(DataFile file) {
        try (Table table = table(file, List.of())) {
            return table.header().cells();
        }
    }

    private static Table table(DataFile file, List<String> references) {
        return switch (format(file)) {
            case FileFormat.Csv csv -> new CsvTable(file, csv.dialect(), references);
            case FileFormat.Excel excel -> ExcelTable.open(file.file(), excel.sheet(), references);
            default -> new ParquetTable(file.file(), references);
        };
    }

    /** Mappings say CSV for any file whose references are columns. */
    private static FileFormat format(DataFile file) {
        return FileFormats.of(file.file().name())
                .filter(named -> file.format() instanceof FileFormat.Csv)
                .filter(named -> named instanceof FileFormat.Excel || named instanceof FileFormat.Parquet)
                .orElse(file.format());
    }
}
