package dev.virga.model;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A source that is a file, and how it is read. Compression is recognised, and so is the encoding unless it is given.
 *
 * @param nulls the texts that are no value
 * @param keys lists of references that are said to tell the file's rows apart; none is used before it is verified
 */
public record DataFile(
        TextFile file, FileFormat format, @Nullable Charset encoding, Set<String> nulls, List<List<String>> keys) {

    /** An empty cell of a table is no value. */
    public DataFile(TextFile file, FileFormat format, @Nullable Charset encoding) {
        this(
                file,
                format,
                encoding,
                format instanceof FileFormat.Csv || format instanceof FileFormat.Excel ? Set.of("") : Set.of(),
                List.of());
    }
}
