package dev.virga.files.table;

import dev.virga.files.Records;
import dev.virga.model.DataFile;
import java.util.List;

/** Opens the files whose records are rows, and whose references name columns. */
public final class Tables {
    private Tables() {}

    public static Records open(DataFile file, List<String> references) {
        throw new UnsupportedOperationException();
    }
}
