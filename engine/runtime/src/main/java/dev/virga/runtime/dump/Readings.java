package dev.virga.runtime.dump;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.virga.model.Iris;
import dev.virga.planner.place.Sweep;
import dev.virga.planner.plan.Table;
import dev.virga.runtime.execute.Execution;
import dev.virga.runtime.row.Tuples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Gives the rows of a dump's sweeps. Plain tables in files are streamed past the mediator, where a sweep only picks their columns
 * or joins two of them. One reading of such a file then serves its own sweep and its side of every join.
 */
final class Readings implements AutoCloseable {
    private final Execution execution;
    private final IdentityHashMap<Sweep, List<Side>> streamed = new IdentityHashMap<>();
    private final IdentityHashMap<Sweep, HashJoin> joins = new IdentityHashMap<>();
    private final Map<Table.File, List<Consumer<byte[][]>>> waiting = new HashMap<>();

    Readings(Execution execution, List<Sweep> sweeps, int room) {
        this.execution = execution;
        for (Sweep sweep : sweeps) {
            List<Side> sides = Side.of(sweep.statement().select());
            boolean mayRepeat =
                    sweep.quads().stream().allMatch(quad -> quad.overlap().repeats());
            if (!sides.isEmpty()
                    && (sides.size() == 1 || mayRepeat)
                    && sweep.statement().calls().isEmpty()
                    && sides.stream().allMatch(side -> execution.isPlain(side.file()))) {
                streamed.put(sweep, sides);
            }
        }
        int blockSize = Math.max(1, room / HashJoin.BUCKETS / Math.max(8, streamed.size()));
        streamed.forEach((sweep, sides) -> {
            if (sides.size() == 2) {
                HashJoin join = new HashJoin(sides, room, blockSize);
                joins.put(sweep, join);
                IntStream.range(0, 2).forEach(side -> await(sides.get(side), record -> join.add(side, record)));
            }
        });
    }

    private void await(Side side, Consumer<byte[][]> reader) {
        waiting.computeIfAbsent(side.file(), file -> new ArrayList<>()).add(reader);
    }

    /** Fills {@code row} with each of a sweep's rows in turn. */
    void forEach(Sweep sweep, byte[][] row, Runnable action) {
        List<Side> sides = streamed.get(sweep);
        if (sides == null) {
            try (Tuples rows = execution.open(sweep.statement())) {
                while (rows.next()) {
                    Arrays.setAll(row, rows::form);
                    action.run();
                }
            }
            return;
        }
        Map<Integer, String> bases = Side.bases(sweep.statement().select());
        stream(
                sweep,
                sides,
                row,
                bases.isEmpty()
                        ? action
                        : () -> {
                            bases.forEach((column, base) -> resolve(row, column, base));
                            action.run();
                        });
    }

    private static void resolve(byte[][] row, int column, String base) {
        if (row[column] != null) {
            String iri = new String(row[column], UTF_8);
            row[column] = Iris.isAbsolute(iri) ? row[column] : (base + iri).getBytes(UTF_8);
        }
    }

    private void stream(Sweep sweep, List<Side> sides, byte[][] row, Runnable action) {
        if (sides.size() == 1) {
            Side side = sides.getFirst();
            int[] columns =
                    side.fetched().values().stream().mapToInt(Integer::intValue).toArray();
            await(side, record -> {
                if (side.admits(record)) {
                    for (int i = 0; i < columns.length; i++) {
                        row[i] = record[columns[i]];
                    }
                    action.run();
                }
            });
            read(side.file());
        } else {
            sides.forEach(side -> read(side.file()));
            try (HashJoin join = requireNonNull(joins.remove(sweep))) {
                join.forEach(row, action);
            }
        }
    }

    private void read(Table.File file) {
        List<Consumer<byte[][]>> readers = waiting.remove(file);
        if (readers != null) {
            execution.stream(file, record -> readers.forEach(reader -> reader.accept(record)));
        }
    }

    @Override
    public void close() {
        joins.values().forEach(HashJoin::close);
    }
}
