package dev.virga.files;

import dev.virga.files.csvw.DescribedRecords;
import dev.virga.files.table.Tables;
import dev.virga.model.DataFile;
import dev.virga.model.FileFormat;
import dev.virga.model.Relation;
import java.util.List;

/** Chooses the reader for a file. */
public final class FileReaders {
    private FileReaders() {}

    public static Records open(DataFile file, Relation.File relation, List<String> references) {
        return file.format() instanceof FileFormat.Csvw csvw
                ? DescribedRecords.open(file, csvw.table(), references)
                : Tables.open(file, references);
    }
}
