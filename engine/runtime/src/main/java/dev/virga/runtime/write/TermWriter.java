package dev.virga.runtime.write;

import dev.virga.model.TermType;
import dev.virga.runtime.row.Cell;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** Writes a term as its escaped text between fixed bytes, which are worked out once for each type of term. */
final class TermWriter {
    /** A query can make a new datatype or language for every row. */
    private static final int MOST_TYPES = 1024;

    private final Function<TermType, Shape> shapeOf;
    private final Map<TermType, Shape> shapes = new HashMap<>();

    static final class Shape {
        private final byte[] before;
        private final Escaping escaping;
        private final byte[] after;

        Shape(String before, Escaping escaping, String after) {
            this.before = Sink.bytes(before);
            this.escaping = escaping;
            this.after = Sink.bytes(after);
        }

        /** A blank node. Its label starts with a letter, whatever its text. */
        static Shape blank(String before, String after) {
            return new Shape(before + "b", Escaping.LABEL, after);
        }

        void write(Cell cell, Sink sink) {
            sink.write(before);
            if (cell.isValid() && escaping.equals(Escaping.IRI)) {
                sink.write(cell.bytes(), 0, cell.length());
            } else {
                escaping.write(cell.bytes(), 0, cell.length(), sink);
            }
            sink.write(after);
        }
    }

    TermWriter(Function<TermType, Shape> shapeOf) {
        this.shapeOf = shapeOf;
    }

    /** Writes nothing for an unbound cell. */
    void write(Cell cell, Sink sink) {
        TermType type = cell.type();
        if (type == null) {
            return;
        }
        Shape shape = shapes.get(type);
        if (shape == null) {
            if (shapes.size() == MOST_TYPES) {
                shapes.clear();
            }
            shape = shapeOf.apply(type);
            shapes.put(type, shape);
        }
        shape.write(cell, sink);
    }
}
