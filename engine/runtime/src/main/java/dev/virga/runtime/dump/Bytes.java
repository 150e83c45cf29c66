package dev.virga.runtime.dump;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A growing array of bytes and integers. */
final class Bytes {
    /** The length that stands for a NULL. */
    static final int NULL = -1;

    private byte[] array = {};
    private int length;

    byte[] array() {
        return array;
    }

    int length() {
        return length;
    }

    int integer(int at) {
        return array[at] << 24 | (array[at + 1] & 0xFF) << 16 | (array[at + 2] & 0xFF) << 8 | (array[at + 3] & 0xFF);
    }

    void add(int value) {
        int at = extend(Integer.BYTES);
        array[at] = (byte) (value >> 24);
        array[at + 1] = (byte) (value >> 16);
        array[at + 2] = (byte) (value >> 8);
        array[at + 3] = (byte) value;
    }

    void add(byte[] bytes, int from, int to) {
        int at = extend(to - from);
        System.arraycopy(bytes, from, array, at, to - from);
    }

    /** Its length, and then its bytes. */
    void addValue(byte @Nullable [] value) {
        add(value == null ? NULL : value.length);
        if (value != null) {
            add(value, 0, value.length);
        }
    }

    /** Gives the position of the new bytes. */
    int extend(int more) {
        int at = length;
        length += more;
        if (length > array.length) {
            array = Arrays.copyOf(array, Math.max(length, 2 * array.length));
        }
        return at;
    }

    void clear() {
        length = 0;
    }

    /** Also lets go of an array that has grown beyond {@code most} bytes. */
    void clear(int most) {
        clear();
        if (array.length > most) {
            array = new byte[0];
        }
    }
}
