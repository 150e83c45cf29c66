package dev.virga.runtime.dump;

import java.util.Arrays;

/** An exact set of byte strings, packed into one array. Once it is closed it takes no more. */
final class Seen {
    /** What {@link #add} gives for a string that is not in a closed set. */
    static final int NO_ROOM = Integer.MIN_VALUE;

    private static final int FIRST_SLOTS = 1 << 10;

    private final Hashes hashes = new Hashes();
    private final Bytes strings = new Bytes();

    /** Each is a hash and a position, or 0. */
    private long[] slots = new long[FIRST_SLOTS];

    private int size;
    private boolean closed;

    /** A number that stands for the string: positive if it is new, and negated if it was there. */
    int add(byte[] bytes, int from, int to) {
        int hash = hashes.of(bytes, from, to);
        int slot = home(hash);
        for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
            int at = (int) slots[slot];
            if ((int) (slots[slot] >>> 32) == hash
                    && Arrays.equals(strings.array(), at, at + strings.integer(at - Integer.BYTES), bytes, from, to)) {
                return -at;
            }
        }
        if (closed) {
            return NO_ROOM;
        }
        strings.add(to - from);
        int at = strings.length();
        strings.add(bytes, from, to);
        slots[slot] = (long) hash << 32 | at;
        if (++size > slots.length / 2) {
            grow();
        }
        return at;
    }

    private int home(int hash) {
        return (hash * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(slots.length - 1);
    }

    private void grow() {
        long[] old = slots;
        slots = new long[2 * old.length];
        for (long entry : old) {
            if (entry != 0) {
                int slot = home((int) (entry >>> 32));
                while (slots[slot] != 0) {
                    slot = (slot + 1) & (slots.length - 1);
                }
                slots[slot] = entry;
            }
        }
    }

    long bytes() {
        return strings.length() + 2L * size * Long.BYTES;
    }

    void close() {
        closed = true;
    }

    /** The next strings are likely to be as many, so the slots are kept unless they were far too many. */
    void clear() {
        if (slots.length > Math.max(FIRST_SLOTS, 16 * size)) {
            slots = new long[FIRST_SLOTS];
        } else {
            Arrays.fill(slots, 0);
        }
        strings.clear();
        size = 0;
        closed = false;
    }
}
