package dev.virga.runtime.write;

import dev.virga.model.TermType;
import dev.virga.runtime.row.Cell;
import java.util.Arrays;
import java.util.Objects;

/** A copy of a cell that outlives its row, so that the next row can be compared with it. */
final class Held {
    private final Cell copy = new Cell();

    static Held iri(String iri) {
        Held held = new Held();
        held.copy.reset(TermType.IRI);
        held.copy.append(Sink.bytes(iri));
        return held;
    }

    Cell cell() {
        return copy;
    }

    boolean isEmpty() {
        return copy.type() == null;
    }

    boolean is(Cell cell) {
        return Objects.equals(copy.type(), cell.type())
                && (isEmpty() || Arrays.equals(copy.bytes(), 0, copy.length(), cell.bytes(), 0, cell.length()));
    }

    void hold(Cell cell) {
        copy.reset(cell.type());
        copy.append(cell.bytes(), 0, cell.length());
    }

    void clear() {
        copy.reset(null);
    }
}
