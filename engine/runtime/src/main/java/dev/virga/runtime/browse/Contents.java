package dev.virga.runtime.browse;

import dev.virga.browse.SampleRows;
import dev.virga.browse.SourceTable;
import dev.virga.languages.project.LoneSource;
import dev.virga.model.DataFile;
import dev.virga.model.confine.Confinement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a database or a file holds. */
public sealed interface Contents extends AutoCloseable permits DatabaseContents, FileContents {
    static Contents of(LoneSource source, @Nullable Confinement confinement) {
        DataFile file = source.project().files().get(source.name());
        return file == null ? new DatabaseContents(source, confinement) : new FileContents(source, file);
    }

    Inventory inventory();

    List<String> searchPath();

    /** The table is one of the inventory. */
    SampleRows rows(SourceTable table, int limit);

    @Override
    void close();
}
