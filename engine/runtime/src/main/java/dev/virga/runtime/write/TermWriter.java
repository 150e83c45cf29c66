package dev.virga.runtime.write;

import dev.virga.model.TermType;
import dev.virga.runtime.row.Cell;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes a term as its escaped text between fixed bytes, which are worked out once for each type of term. */
final class TermWriter {
    /** A query can make a new datatype or language for every row. */
    private static final int MOST_TYPES = 1024;

    private static final int RECENT = 8;

    private final Function<TermType, Shape> shapeOf;
    private final Map<TermType, Shape> shapes = new HashMap<>();

    /** A statement's terms have the very same few type objects, row after row. */
    private final @Nullable TermType[] recentTypes = new TermType[RECENT];

    private final Shape[] recentShapes = new Shape[RECENT];
    private int oldest;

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
    @SuppressWarnings("ReferenceEquality")
    void write(Cell cell, Sink sink) {
        TermType type = cell.type();
        if (type == null) {
            return;
        }
        int recent = 0;
        while (recent < RECENT && recentTypes[recent] != type) {
            recent++;
        }
        if (recent == RECENT) {
            recent = oldest;
            oldest = (oldest + 1) % RECENT;
            recentTypes[recent] = type;
            recentShapes[recent] = shape(type);
        }
        recentShapes[recent].write(cell, sink);
    }

    private Shape shape(TermType type) {
        Shape shape = shapes.get(type);
        if (shape == null) {
            if (shapes.size() == MOST_TYPES) {
                shapes.clear();
            }
            shape = shapeOf.apply(type);
            shapes.put(type, shape);
        }
        return shape;
    }
}
