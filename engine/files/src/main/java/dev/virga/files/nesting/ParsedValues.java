package dev.virga.files.nesting;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.virga.error.VirgaException;
import dev.virga.files.Records;
import dev.virga.files.Value;
import dev.virga.model.DataFile;
import dev.virga.model.FileFormat;
import dev.virga.model.TextFile;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The value of each record, as a document. */
public final class ParsedValues implements Cursor<DataFile> {
    private final Records records;
    private final DataFile file;
    private final FileFormat format;
    private long ordinal;

    public ParsedValues(Records records, DataFile file, FileFormat format) {
        this.records = records;
        this.file = file;
        this.format = format;
        Optional<VirgaException> fault = records.fault(0);
        if (fault.isPresent()) {
            records.close();
            throw fault.get();
        }
    }

    @Override
    public @Nullable DataFile next() {
        if (!records.next()) {
            return null;
        }
        ordinal++;
        List<Value> values = records.values(0);
        TextFile value = new TextFile(
                file.file().path(),
                file.file().name() + " (nested document " + ordinal + ")",
                values.isEmpty() ? "" : values.getFirst().text());
        return new DataFile(value, format, UTF_8, file.nulls(), List.of());
    }

    @Override
    public List<String> warnings() {
        return records.warnings();
    }

    @Override
    public void close() {
        records.close();
    }
}
