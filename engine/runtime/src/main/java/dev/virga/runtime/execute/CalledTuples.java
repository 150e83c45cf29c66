package dev.virga.runtime.execute;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.virga.model.UriFunction;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.stage.LateCall;
import dev.virga.runtime.row.Tuples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Rows with a further column for each late call. They are read ahead, so that functions are called in batches. */
final class CalledTuples implements Tuples {
    private static final int BATCH = 1_000;

    private final Tuples input;
    private final int width;
    private final List<LateCall> late;
    private final Calls calls;
    private List<byte[][]> batch = List.of();
    private @Nullable CompletableFuture<List<byte[][]>> ahead;
    private int position;
    private boolean exhausted;

    CalledTuples(Tuples input, int width, List<LateCall> late, Calls calls) {
        this.input = input;
        this.width = width;
        this.late = late;
        this.calls = calls;
    }

    @Override
    public boolean next() {
        for (position++; position >= batch.size() && (ahead != null || !exhausted); position = 0) {
            batch = late.stream().allMatch(CalledTuples::isLookup) ? lookedUpAhead() : called(read());
        }
        return position < batch.size();
    }

    /** A large table's lookups mostly wait for memory, which another core can do while this one writes and fetches. */
    private List<byte[][]> lookedUpAhead() {
        CompletableFuture<List<byte[][]>> current =
                ahead == null ? CompletableFuture.completedFuture(called(read())) : ahead;
        ahead = null;
        if (!exhausted) {
            List<byte[][]> rows = read();
            ahead = CompletableFuture.supplyAsync(() -> called(rows));
        }
        return current.join();
    }

    /** Such a call cannot fail, and needs nothing of the session. */
    private static boolean isLookup(LateCall call) {
        return call.function() instanceof UriFunction.Table table
                && table.arity() == 1
                && !table.traits().total();
    }

    private List<byte[][]> called(List<byte[][]> rows) {
        for (int i = 0; i < late.size(); i++) {
            call(late.get(i), rows, width + i);
        }
        return rows;
    }

    private List<byte[][]> read() {
        List<byte[][]> rows = new ArrayList<>();
        while (rows.size() < BATCH && input.next()) {
            byte[][] row = new byte[width + late.size()][];
            Arrays.setAll(row, column -> column < width ? input.form(column) : null);
            rows.add(row);
        }
        exhausted = rows.size() < BATCH;
        return rows;
    }

    private void call(LateCall call, List<byte[][]> all, int result) {
        int[] columns = call.arguments().stream().mapToInt(Integer::intValue).toArray();
        List<byte[][]> rows = new ArrayList<>(all);
        for (int column : columns) {
            rows.removeIf(row -> row[column] == null);
        }
        List<byte @Nullable []> iris = rows.isEmpty() ? List.of() : iris(call, rows, columns);
        for (int i = 0; i < rows.size(); i++) {
            byte[] iri = iris.get(i);
            if (iri != null) {
                rows.get(i)[result] = iri;
            }
        }
        if (call.required()) {
            all.removeIf(row -> row[result] == null);
        }
    }

    private List<byte @Nullable []> iris(LateCall call, List<byte[][]> rows, int[] columns) {
        if (isLookup(call) && call.function() instanceof UriFunction.Table table) {
            return table.irisOf(Lists.map(rows, row -> row[columns[0]]));
        }
        List<List<String>> tuples = Lists.map(
                rows,
                row -> Arrays.stream(columns)
                        .mapToObj(column -> new String(row[column], UTF_8))
                        .toList());
        List<byte @Nullable []> iris = new ArrayList<>(rows.size());
        for (Optional<String> iri : calls.forward(call.function(), tuples)) {
            iris.add(iri.map(text -> text.getBytes(UTF_8)).orElse(null));
        }
        return iris;
    }

    @Override
    public byte @Nullable [] form(int column) {
        return batch.get(position)[column];
    }

    @Override
    public void close() {
        input.close();
    }
}
