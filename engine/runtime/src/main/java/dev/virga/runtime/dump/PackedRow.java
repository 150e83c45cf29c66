package dev.virga.runtime.dump;

import dev.virga.runtime.row.Cell;
import dev.virga.runtime.row.Mould;
import java.util.Arrays;
import java.util.List;

/**
 * A cursor over rows that are packed into a block of bytes. Each has its stem's number, the hash of its subject, the number of the
 * only quad to make of it or {@link #ALL}, and then the length and bytes of each of the stem's columns.
 */
final class PackedRow {
    static final int ALL = -1;
    private static final int HEADER = 3 * Integer.BYTES;

    private final List<Stem> stems;
    private final int[] starts;
    private final int[] lengths;
    private Bytes block = new Bytes();
    private int from;
    private int to;

    PackedRow(List<Stem> stems) {
        this.stems = stems;
        int width = 1
                + stems.stream()
                        .flatMapToInt(stem -> Arrays.stream(stem.columns))
                        .max()
                        .orElse(0);
        starts = new int[width];
        lengths = new int[width];
    }

    static void pack(Stem stem, int subject, byte[][] row, Bytes into) {
        into.add(stem.number);
        into.add(subject);
        into.add(ALL);
        for (int column : stem.columns) {
            into.addValue(row[column]);
        }
    }

    /** Packs this row again, for one of its quads. */
    void packFor(int leaf, Bytes into) {
        into.add(stem().number);
        into.add(subjectHash());
        into.add(leaf);
        into.add(block.array(), from + HEADER, to);
    }

    void start(Bytes rows) {
        block = rows;
        to = 0;
    }

    boolean next() {
        from = to;
        if (from == block.length()) {
            return false;
        }
        to += HEADER;
        for (int column : stem().columns) {
            lengths[column] = block.integer(to);
            starts[column] = to + Integer.BYTES;
            to = starts[column] + Math.max(0, lengths[column]);
        }
        return true;
    }

    Stem stem() {
        return stems.get(block.integer(from));
    }

    int subjectHash() {
        return block.integer(from + Integer.BYTES);
    }

    int only() {
        return block.integer(from + 2 * Integer.BYTES);
    }

    boolean has(Stem.Leaf leaf) {
        for (int column : leaf.required) {
            if (lengths[column] == Bytes.NULL) {
                return false;
            }
        }
        return true;
    }

    void cast(Mould mould, Cell cell) {
        mould.start(cell);
        for (int slot = 0; slot < mould.slots(); slot++) {
            int column = mould.column(slot);
            mould.fill(cell, slot, block.array(), starts[column], starts[column] + lengths[column]);
        }
    }

    /** As {@link Seen#add} does, for the row's source columns. */
    int addTo(Seen seen) {
        return seen.add(block.array(), from, to);
    }
}
