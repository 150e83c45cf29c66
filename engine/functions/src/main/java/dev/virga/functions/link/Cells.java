package dev.virga.functions.link;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.model.CsvReader.Line;
import dev.virga.model.Iris;
import java.util.Optional;

/** Reads the cells of a line of labels or links. */
final class Cells {
    private Cells() {}

    /** Empty if the line is too short, or if the column is -1. */
    static String at(Line line, int column) {
        return column >= 0 && column < line.cells().size() ? line.cells().get(column) : "";
    }

    /** The IRI in a column, perhaps in angle brackets. A line that is wider than the header has it elsewhere. */
    static Optional<String> iri(Line line, Line header, int column) {
        if (line.width() > header.cells().size()) {
            throw error(
                    line,
                    "the header has %s columns, but this line has %s; put a cell that holds the delimiter in double quotes"
                            .formatted(header.cells().size(), line.width()));
        }
        String iri = at(line, column).strip().replaceFirst("^<(.+)>$", "$1");
        if (!iri.isEmpty() && !Iris.isValid(iri)) {
            throw error(line, notAnIri(iri));
        }
        return Optional.of(iri).filter(text -> !text.isEmpty());
    }

    static String notAnIri(String text) {
        return "\"" + text + "\" is not a valid absolute IRI; write it in full, with no spaces";
    }

    static VirgaException error(Line line, String detail) {
        return new VirgaException(ErrorCode.INVALID_PROJECT, line.location(), detail);
    }
}
