package dev.virga.runtime.dump;

import dev.virga.planner.place.Statement;
import dev.virga.runtime.row.Cell;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Packs the rows of one sweep: for the workers at once if their quads cannot repeat, and otherwise into the spool. */
final class Packer {
    private static final int ROWS_PER_COUNT = 4096;

    final byte[][] row;

    private final Stem[] stems;
    private final Worker.Setup setup;
    private final Workers workers;
    private final Spool spool;
    private final int firstBucket;
    private final IntFunction<byte @Nullable []> columns;
    private final Hashes hashes = new Hashes();
    private final Cell subject = new Cell();
    private Bytes direct = new Bytes();
    private long rows;
    private long work;

    /** The buckets before {@code firstBucket} are finished. */
    Packer(Statement statement, List<Stem> stems, Worker.Setup setup, Workers workers, Spool spool, int firstBucket) {
        byte[][] values =
                new byte[statement.select().columns().size() + statement.calls().size()][];
        this.row = values;
        this.columns = column -> values[column];
        this.stems = stems.toArray(Stem[]::new);
        this.setup = setup;
        this.workers = workers;
        this.spool = spool;
        this.firstBucket = firstBucket;
    }

    /** Packs what {@link #row} now holds. */
    void pack() {
        for (Stem stem : stems) {
            if (stem.hasQuadIn(row)) {
                int hash = stem.repeats ? subjectHash(stem) : 0;
                int bucket = stem.repeats ? Hashes.bucket(hash, 0, Dump.BUCKETS) : Dump.BUCKETS;
                if (bucket >= firstBucket) {
                    PackedRow.pack(stem, hash, row, stem.repeats ? spool.into(bucket) : direct);
                    work += stem.leaves.length;
                }
            }
        }
        if (++rows % ROWS_PER_COUNT == 0) {
            setup.check().run();
            setup.meter().add(ROWS_PER_COUNT, 0);
        }
        if (direct.length() >= 4 * Dump.blockSize(setup.room())) {
            handOver();
        }
    }

    /** Of the text of the subject, since different templates and values can give one. */
    private int subjectHash(Stem stem) {
        stem.subject.cast(subject, columns);
        return hashes.of(subject.bytes(), 0, subject.length());
    }

    private void handOver() {
        Bytes block = direct;
        direct = new Bytes();
        workers.run(block.length(), worker -> worker.writeAll(block));
    }

    /** Gives the work that the sweep has come to, in the meter's units. */
    long finish() {
        handOver();
        setup.meter().add(rows % ROWS_PER_COUNT, 0);
        return rows + work;
    }
}
