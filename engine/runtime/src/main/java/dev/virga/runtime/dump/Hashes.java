package dev.virga.runtime.dump;

import java.util.zip.CRC32C;

/** Hashes that are the same in every process, since a resumed dump relies on them. For one thread. */
final class Hashes {
    private final CRC32C crc = new CRC32C();

    int of(byte[] bytes, int from, int to) {
        crc.reset();
        crc.update(bytes, from, to - from);
        return (int) crc.getValue();
    }

    /** One of {@code count} buckets. Those of one hash at different depths have nothing to do with each other. */
    static int bucket(int hash, int depth, int count) {
        long mixed = (Integer.toUnsignedLong(hash) | (long) depth << 32) * 0x9E3779B97F4A7C15L;
        mixed = (mixed ^ mixed >>> 32) * 0xD6E8FEB86659FD93L;
        return (int) (((mixed >>> 32) * count) >>> 32);
    }
}
