package dev.virga.runtime.dump;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.virga.model.QuadMap;
import dev.virga.model.TermType;
import dev.virga.planner.plan.Lists;
import dev.virga.runtime.row.Cell;
import dev.virga.runtime.write.Blocks;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Makes packed rows into quads and writes them. One thread uses it at a time. */
final class Worker {
    private static final int OBJECT = 2;
    private static final int GRAPH = 3;
    private static final int OVERFLOW_BUCKETS = 32;
    private static final byte[] DEFAULT_GRAPH = QuadMap.DEFAULT_GRAPH_IRI.getBytes(UTF_8);

    private final Setup setup;
    private final PackedRow row;
    private final Map<String, Blocks.Writer> writers;
    private final Blocks.Writer[][] writerOfLeaf;
    private final long[][] written;
    private final Cell[] own = {new Cell(), new Cell(), new Cell(), new Cell()};
    private final Cell[] terms = own.clone();
    private final Cell noGraph = new Cell();
    private final Seen rows = new Seen();
    private final Seen subjects = new Seen();
    private final Seen quads = new Seen();
    private final Sightings sightings = new Sightings();
    private final Bytes key = new Bytes();
    private final Hashes hashes = new Hashes();
    private long unmetered;

    /**
     * What all workers of a dump share.
     *
     * @param room the bytes of heap in which a worker remembers what it has written
     * @param check throws once the dump has failed or is cancelled
     */
    record Setup(List<Stem> stems, Map<String, Blocks> documents, Tally tally, Meter meter, int room, Runnable check) {}

    Worker(Setup setup) {
        this.setup = setup;
        row = new PackedRow(setup.stems());
        writers = Lists.mapValues(setup.documents(), document -> document.new Writer());
        writerOfLeaf = setup.stems().stream()
                .map(stem -> Stream.of(stem.leaves)
                        .map(leaf ->
                                requireNonNull(writers.get(leaf.quad.overlap().target())))
                        .toArray(Blocks.Writer[]::new))
                .toArray(Blocks.Writer[][]::new);
        written =
                setup.stems().stream().map(stem -> new long[stem.leaves.length]).toArray(long[][]::new);
    }

    /** Rows whose quads cannot repeat. */
    void writeAll(Bytes block) {
        long work = 0;
        for (row.start(block); row.next(); ) {
            writeRow();
            work += row.stem().leaves.length;
        }
        meter(work);
    }

    private void writeRow() {
        Stem stem = row.stem();
        row.cast(stem.subject, own[0]);
        for (int leaf = 0; leaf < stem.leaves.length; leaf++) {
            if (row.has(stem.leaves[leaf])) {
                castRest(stem.leaves[leaf]);
                write(stem, leaf);
            }
        }
    }

    /** A bucket that has all the rows that can give any of its quads. */
    void writeDistinct(Spool spool, int bucket) {
        // Most subjects have one row, whose quads need not be remembered.
        sightings.reset(Math.clamp(spool.size(bucket), 1, setup.room()));
        spool.read(bucket, block -> {
            for (row.start(block); row.next(); ) {
                sightings.add(row.subjectHash());
            }
        });
        writeDistinct(spool, bucket, 1);
    }

    /** Once there is no room to remember more, each quad that has not been written goes to a smaller bucket, for later. */
    private void writeDistinct(Spool spool, int bucket, int depth) {
        Stream.of(rows, subjects, quads).forEach(Seen::clear);
        try (Spool overflow = new Spool(OVERFLOW_BUCKETS, Dump.blockSize(setup.room()))) {
            spool.read(bucket, block -> {
                long work = 0;
                for (row.start(block); row.next(); ) {
                    if (row.stem().overlapsItself || !sightings.isSingle(row.subjectHash())) {
                        writeNew(overflow, depth);
                    } else {
                        writeRow();
                    }
                    work += row.only() == PackedRow.ALL ? row.stem().leaves.length : 0;
                }
                meter(work);
            });
            for (int later = 0; later < OVERFLOW_BUCKETS; later++) {
                if (overflow.size(later) > 0) {
                    writeDistinct(overflow, later, depth + 1);
                }
            }
        }
    }

    private void writeNew(Spool overflow, int depth) {
        if (rows.bytes() + subjects.bytes() + quads.bytes() > setup.room()) {
            rows.close();
            subjects.close();
            quads.close();
        }
        int same = row.addTo(rows);
        if (same < 0 && same != Seen.NO_ROOM) {
            return;
        }
        Stem stem = row.stem();
        row.cast(stem.subject, own[0]);
        int subject = Math.abs(subjects.add(own[0].bytes(), 0, own[0].length()));
        int only = row.only();
        for (int number = Math.max(0, only);
                number < (only == PackedRow.ALL ? stem.leaves.length : only + 1);
                number++) {
            Stem.Leaf leaf = stem.leaves[number];
            if (row.has(leaf)) {
                castRest(leaf);
                key.clear();
                key.add(subject);
                key.add(leaf.quad.overlap().number());
                for (int position : leaf.varying) {
                    key.add(terms[position].length());
                    key.add(terms[position].bytes(), 0, terms[position].length());
                }
                int added = quads.add(key.array(), 0, key.length());
                if (added > 0) {
                    write(stem, number);
                } else if (added == Seen.NO_ROOM) {
                    int hash = 31 * row.subjectHash() + hashes.of(key.array(), Integer.BYTES, key.length());
                    row.packFor(number, overflow.into(Hashes.bucket(hash, depth, OVERFLOW_BUCKETS)));
                }
            }
        }
    }

    private void castRest(Stem.Leaf leaf) {
        for (int position = 1; position <= GRAPH; position++) {
            Cell constant = leaf.constants[position];
            if (constant == null) {
                row.cast(leaf.moulds[position], own[position]);
            }
            terms[position] = constant == null ? own[position] : constant;
        }
    }

    /** A quad with an invalid IRI is skipped, and one with an ill-typed literal is kept. Both are counted. */
    private void write(Stem stem, int number) {
        Stem.Leaf leaf = stem.leaves[number];
        boolean illTyped = false;
        for (int position = 0; position <= GRAPH; position++) {
            Cell term = terms[position];
            if (term.isValid()) {
                continue;
            }
            if (leaf.validity.get(position).test(term)) {
                term.markValid();
            } else if (TermType.IRI.equals(term.type())) {
                setup.tally().invalid(leaf.quad.rule(), term);
                return;
            } else {
                illTyped = true;
            }
        }
        if (illTyped) {
            setup.tally().invalid(leaf.quad.rule(), terms[OBJECT]);
        }
        Cell graph = terms[GRAPH];
        boolean named = !Arrays.equals(graph.bytes(), 0, graph.length(), DEFAULT_GRAPH, 0, DEFAULT_GRAPH.length);
        writerOfLeaf[stem.number][number].quad(terms[0], terms[1], terms[OBJECT], named ? graph : noGraph);
        written[stem.number][number]++;
        unmetered++;
    }

    private void meter(long work) {
        setup.check().run();
        setup.meter().add(work, unmetered);
        unmetered = 0;
    }

    /** Hands over what it has written and counted. */
    void flush() {
        writers.values().forEach(Blocks.Writer::flush);
        for (Stem stem : setup.stems()) {
            for (int leaf = 0; leaf < stem.leaves.length; leaf++) {
                if (written[stem.number][leaf] > 0) {
                    setup.tally().written(stem.leaves[leaf].quad.rule(), written[stem.number][leaf]);
                    written[stem.number][leaf] = 0;
                }
            }
        }
    }
}
