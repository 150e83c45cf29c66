package dev.virga.files.csvw;

import dev.virga.files.Records;
import dev.virga.model.DataFile;
import dev.virga.model.csvw.TableDescription;
import java.util.List;

public final class DescribedRecords {
    public static Records open(DataFile file, TableDescription table, List<String> references) {
        throw new UnsupportedOperationException();
    }
}
