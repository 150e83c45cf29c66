package dev.virga.runtime.dump;

import java.util.BitSet;

/** Which hashes have been seen more than once. It may take a hash that came once for one that came again, never the reverse. */
final class Sightings {
    private final BitSet once = new BitSet();
    private final BitSet again = new BitSet();
    private int bits = 1;

    /** With many more bits than hashes, it is seldom wrong. */
    void reset(int size) {
        bits = size;
        once.clear();
        again.clear();
    }

    void add(int hash) {
        int bit = Hashes.bucket(hash, -1, bits);
        (once.get(bit) ? again : once).set(bit);
    }

    boolean isSingle(int hash) {
        return !again.get(Hashes.bucket(hash, -1, bits));
    }
}
