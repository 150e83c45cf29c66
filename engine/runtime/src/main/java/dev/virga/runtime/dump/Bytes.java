package dev.virga.runtime.dump;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A growing array of bytes and integers. */
final class Bytes {
    private static final VarHandle INTEGERS =
            MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.nativeOrder());

    private byte[] array = {};
    private int length;

    byte[] array() {
        return array;
    }

    int length() {
        return length;
    }

    int integer(int at) {
        return (int) INTEGERS.get(array, at);
    }

    void add(int value) {
        int at = extend(Integer.BYTES);
        INTEGERS.set(array, at, value);
    }

    void add(byte[] bytes, int from, int to) {
        int at = extend(to - from);
        System.arraycopy(bytes, from, array, at, to - from);
    }

    /** Gives the position of the new bytes. */
    int extend(int more) {
        int at = length;
        length += more;
        if (length > array.length) {
            array = Arrays.copyOf(array, Math.max(length, array.length + array.length / 2));
        }
        return at;
    }

    void clear() {
        length = 0;
    }
}
