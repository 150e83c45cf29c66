package dev.virga.runtime.dump;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Joins the records of two files, which may come in any order. Each side is spooled by the hash of its key, with only the
 * columns that are wanted. A pair of rows may be given more than once.
 */
final class HashJoin implements AutoCloseable {
    static final int BUCKETS = 64;

    /** A row in a hash table takes about this many bytes more than in the spool. */
    private static final int OVERHEAD = 300;

    private final List<Side> sides;
    private final int room;
    private final Spool spool;
    private final Hashes hashes = new Hashes();
    private final Bytes[] last = {new Bytes(), new Bytes()};
    private Bytes packed = new Bytes();

    HashJoin(List<Side> sides, int room, int blockSize) {
        this.sides = sides;
        this.room = room;
        spool = new Spool(2 * BUCKETS, blockSize);
    }

    /** A row is its length, the end of its key, and then its values. */
    void add(int side, byte[][] record) {
        if (!sides.get(side).admits(record)) {
            return;
        }
        Bytes row = packed;
        row.clear();
        sides.get(side).key().forEach(column -> row.addValue(record[column]));
        int keyLength = row.length();
        sides.get(side).fetched().values().forEach(column -> row.addValue(record[column]));
        // Files are often sorted by the key, and then most repeats go here.
        if (!Arrays.equals(row.array(), 0, row.length(), last[side].array(), 0, last[side].length())) {
            Bytes bucket = spool.into(side * BUCKETS + Hashes.bucket(hashes.of(row.array(), 0, keyLength), 0, BUCKETS));
            bucket.add(row.length());
            bucket.add(keyLength);
            bucket.add(row.array(), 0, row.length());
            packed = last[side];
            last[side] = row;
        }
    }

    /** Fills {@code row} with each pair in turn. The smaller side of a bucket is held, in pieces if it does not fit. */
    void forEach(byte[][] row, Runnable action) {
        for (int bucket = 0; bucket < BUCKETS; bucket++) {
            int held = spool.size(bucket) <= spool.size(BUCKETS + bucket) ? 0 : 1;
            int other = (1 - held) * BUCKETS + bucket;
            Map<ByteBuffer, Set<ByteBuffer>> table = new HashMap<>();
            Runnable probe = () -> read(other, (key, values) -> {
                for (ByteBuffer match : table.getOrDefault(key, Set.of())) {
                    unpack(values, sides.get(1 - held), row);
                    unpack(match, sides.get(held), row);
                    action.run();
                }
            });
            long[] bytes = {0};
            read(held * BUCKETS + bucket, (key, values) -> {
                if (table.computeIfAbsent(copy(key), unseen -> new LinkedHashSet<>())
                        .add(copy(values))) {
                    bytes[0] += OVERHEAD + key.remaining() + values.remaining();
                }
                if (bytes[0] > room) {
                    probe.run();
                    table.clear();
                    bytes[0] = 0;
                }
            });
            if (!table.isEmpty()) {
                probe.run();
            }
        }
    }

    private void read(int bucket, BiConsumer<ByteBuffer, ByteBuffer> reader) {
        spool.read(bucket, block -> {
            for (int at = 0; at < block.length(); at += 2 * Integer.BYTES + block.integer(at)) {
                int start = at + 2 * Integer.BYTES;
                int keyLength = block.integer(at + Integer.BYTES);
                reader.accept(
                        ByteBuffer.wrap(block.array(), start, keyLength),
                        ByteBuffer.wrap(block.array(), start + keyLength, block.integer(at) - keyLength));
            }
        });
    }

    private static ByteBuffer copy(ByteBuffer bytes) {
        return ByteBuffer.allocate(bytes.remaining()).put(bytes.duplicate()).flip();
    }

    private static void unpack(ByteBuffer packed, Side side, byte[] @Nullable [] row) {
        ByteBuffer values = packed.duplicate();
        for (int column : side.fetched().keySet()) {
            int length = values.getInt();
            byte[] value = new byte[Math.max(0, length)];
            values.get(value);
            row[column] = length == Bytes.NULL ? null : value;
        }
    }

    @Override
    public void close() {
        spool.close();
    }
}
