package dev.virga.runtime.dump;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.virga.dump.Checkpoint;
import dev.virga.dump.Outlet;
import dev.virga.dump.Totals;
import dev.virga.planner.place.Sweep;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Plan.Scan;
import dev.virga.planner.plan.Table;
import dev.virga.runtime.execute.Execution;
import dev.virga.runtime.write.Blocks;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Writes every quad of the graph once, partition by partition. Each sweep is a partition, for those of its quads that cannot
 * repeat. Its rows for the others are spooled by the hash of their subject, and each range of hashes is a partition too.
 */
public final class Dump {
    static final int BUCKETS = 512;
    private static final int RANGES = 16;
    private static final int BUCKETS_PER_RANGE = BUCKETS / RANGES;

    private final Execution execution;
    private final List<Sweep> sweeps;
    private final List<List<Stem>> stems = new ArrayList<>();
    private final long[] estimates;
    private final Meter meter;
    private final int room;
    private Checkpoint start;

    /** {@code room}: the bytes of heap in which each worker remembers what it has written. */
    public Dump(Execution execution, List<Sweep> sweeps, Meter meter, int room) {
        this.execution = execution;
        this.sweeps = sweeps;
        this.meter = meter;
        this.room = room;
        int count = 0;
        for (Sweep sweep : sweeps) {
            stems.add(Stem.of(sweep, count));
            count += stems.getLast().size();
        }
        estimates = new long[sweeps.size()];
        start = new Checkpoint(fingerprint(sweeps), 0, sweeps.size() + RANGES, 0, Totals.NONE);
    }

    /** As much as the heap can spare. */
    public static int room() {
        return Math.clamp(Runtime.getRuntime().maxMemory() / 12 / Workers.COUNT, 1 << 20, 24 << 20);
    }

    /** A spool's blocks in memory take about as much as one worker's room. */
    static int blockSize(int room) {
        return Math.max(1, room / BUCKETS);
    }

    private static String fingerprint(List<Sweep> sweeps) {
        String plan = BUCKETS + " " + RANGES + " "
                + Lists.map(
                        sweeps,
                        sweep -> Lists.map(sweep.quads(), quad -> List.of(quad.rule(), quad.terms(), quad.overlap())));
        return UUID.nameUUIDFromBytes(plan.getBytes(UTF_8)).toString();
    }

    public boolean resume(Checkpoint checkpoint) {
        boolean fits = checkpoint.plan().equals(start.plan()) && sweeps.stream().noneMatch(Dump::numbersLiveRows);
        start = fits ? checkpoint : start;
        return fits;
    }

    /** One new row in a database moves the numbers of others, so that two runs would give one name to different rows. */
    private static boolean numbersLiveRows(Sweep sweep) {
        return sweep.statement().select().scans().stream().map(Scan::table).anyMatch(table -> switch (table.origin()) {
            case Table.Numbered numbered -> isLive(table);
            case Table.View view ->
                view.rows().scans().stream().map(Scan::table).anyMatch(Dump::isLive);
            default -> false;
        });
    }

    private static boolean isLive(Table table) {
        return table.source().filter(source -> !source.equals(Table.MEDIATOR)).isPresent();
    }

    public void estimate() {
        for (int sweep = 0; sweep < sweeps.size(); sweep++) {
            long quads =
                    wanted(sweep).stream().mapToLong(stem -> stem.leaves.length).sum();
            if (quads > 0) {
                estimates[sweep] =
                        (1 + quads) * execution.estimate(sweeps.get(sweep).statement());
                meter.expect(estimates[sweep]);
            }
        }
    }

    public Totals write(
            Map<String, Outlet> outlets, Map<String, String> prefixes, boolean strict, Consumer<Checkpoint> listener) {
        Map<String, Blocks> documents = Lists.mapValues(outlets, outlet -> new Blocks(outlet, prefixes, start.bytes()));
        Tally tally = new Tally(
                sweeps.stream().flatMap(sweep -> sweep.quads().stream()).map(Sweep.Quad::rule), start.totals(), strict);
        meter.add(0, start.totals().quads());
        Worker.Setup setup =
                new Worker.Setup(Lists.flatMap(stems, own -> own), documents, tally, meter, room, execution::check);
        List<Sweep> unfinished = IntStream.range(0, sweeps.size())
                .filter(sweep -> !wanted(sweep).isEmpty())
                .mapToObj(sweeps::get)
                .toList();
        int firstBucket = Math.max(0, start.partitions() - sweeps.size()) * BUCKETS_PER_RANGE;
        try (Readings readings = new Readings(execution, unfinished, room);
                Spool spool = new Spool(BUCKETS, blockSize(room));
                Workers workers = new Workers(setup)) {
            for (int partition = 0; partition < start.outOf(); partition++) {
                if (partition >= sweeps.size()) {
                    drain(partition - sweeps.size(), spool, workers);
                } else if (!wanted(partition).isEmpty()) {
                    Sweep sweep = sweeps.get(partition);
                    Packer packer =
                            new Packer(sweep.statement(), wanted(partition), setup, workers, spool, firstBucket);
                    readings.forEach(sweep, packer.row, packer::pack);
                    meter.expect(packer.finish() - estimates[partition]);
                }
                if (partition >= start.partitions()) {
                    workers.flush();
                    long bytes =
                            documents.values().stream().mapToLong(Blocks::flush).sum();
                    listener.accept(new Checkpoint(start.plan(), partition + 1, start.outOf(), bytes, tally.totals()));
                }
            }
        }
        execution.check();
        documents.values().forEach(Blocks::finish);
        return tally.totals();
    }

    /** The stems of a sweep that an earlier run has not finished. */
    private List<Stem> wanted(int sweep) {
        return stems.get(sweep).stream()
                .filter(stem -> start.partitions() <= (stem.repeats ? start.outOf() - 1 : sweep))
                .toList();
    }

    private static void drain(int range, Spool spool, Workers workers) {
        IntStream.range(range * BUCKETS_PER_RANGE, (range + 1) * BUCKETS_PER_RANGE)
                .filter(bucket -> spool.size(bucket) > 0)
                .forEach(bucket -> workers.run(spool.size(bucket), worker -> worker.writeDistinct(spool, bucket)));
    }
}
