package dev.virga.files.nesting;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.model.TextFile;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a mapping asks of some documents.
 *
 * @param file holds the documents
 * @param within the iterators that lead on from the records of {@code iterator}, outermost first
 */
public record Selection(TextFile file, String iterator, List<String> within, List<String> references) {

    /** The expressions that start at a record. */
    public List<String> relative() {
        return Stream.concat(within.stream(), references.stream()).toList();
    }

    public void requireFlat(String record) {
        if (!within.isEmpty()) {
            throw nothingWithin(record);
        }
    }

    VirgaException nothingWithin(String record) {
        return refusal("the iterator \"" + within.getFirst() + "\" has nothing to select in " + record
                + "; name the reference formulation of a field that holds JSON, XML or CSV");
    }

    public VirgaException refusal(String detail) {
        return new VirgaException(ErrorCode.INVALID_MAPPING, new Location(file.name(), 0), detail);
    }
}
