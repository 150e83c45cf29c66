package dev.virga.languages.project;

import dev.virga.model.CsvDialect;
import dev.virga.model.DataFile;
import dev.virga.model.FileFormat;
import dev.virga.model.TextFile;
import dev.virga.model.csvw.TableDescription;
import java.nio.charset.Charset;
import java.util.Optional;

/** What the project file says about how one file is read. */
record FileOptions(
        TextFile file,
        FileFormat format,
        Optional<String> delimiter,
        Optional<Charset> encoding,
        Optional<String> sheet,
        Optional<TextFile> metadata) {

    /** The options outrank a mapping's own, but for a sheet: that chooses the data, rather than describes it. */
    DataFile applyTo(DataFile wanted) {
        FileFormat adjusted = switch (wanted.format()) {
            case FileFormat.Csv(CsvDialect dialect)
            when delimiter.isPresent() -> new FileFormat.Csv(dialect.withDelimiter(delimiter.get()));
            case FileFormat.Csvw(TableDescription table)
            when delimiter.isPresent() -> new FileFormat.Csvw(table.withDelimiter(delimiter.get()));
            case FileFormat.Excel excel when excel.sheet() == null -> new FileFormat.Excel(sheet.orElse(null));
            default -> wanted.format();
        };
        return new DataFile(wanted.file(), adjusted, encoding.orElse(wanted.encoding()), wanted.nulls(), wanted.keys());
    }
}
