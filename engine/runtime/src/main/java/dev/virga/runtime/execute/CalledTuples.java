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
import org.jspecify.annotations.Nullable;

/** Rows with a further column for each late call. They are read ahead, so that functions are called in batches. */
final class CalledTuples implements Tuples {
    private static final int BATCH = 1_000;

    private final Tuples input;
    private final int width;
    private final List<LateCall> late;
    private final Calls calls;
    private List<byte[][]> batch = List.of();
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
        for (position++; position >= batch.size() && !exhausted; position = 0) {
            batch = read();
            for (int i = 0; i < late.size(); i++) {
                call(late.get(i), width + i);
            }
        }
        return position < batch.size();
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

    private void call(LateCall call, int result) {
        int[] columns = call.arguments().stream().mapToInt(Integer::intValue).toArray();
        List<byte[][]> rows = new ArrayList<>(batch);
        for (int column : columns) {
            rows.removeIf(row -> row[column] == null);
        }
        List<byte @Nullable []> iris = rows.isEmpty() ? List.of() : iris(call.function(), rows, columns);
        for (int i = 0; i < rows.size(); i++) {
            byte[] iri = iris.get(i);
            if (iri != null) {
                rows.get(i)[result] = iri;
            }
        }
        if (call.required()) {
            batch.removeIf(row -> row[result] == null);
        }
    }

    private List<byte @Nullable []> iris(UriFunction function, List<byte[][]> rows, int[] columns) {
        if (function instanceof UriFunction.Table table
                && columns.length == 1
                && !table.traits().total()) {
            return table.irisOf(Lists.map(rows, row -> row[columns[0]]));
        }
        List<List<String>> tuples = Lists.map(
                rows,
                row -> Arrays.stream(columns)
                        .mapToObj(column -> new String(row[column], UTF_8))
                        .toList());
        List<byte @Nullable []> iris = new ArrayList<>(rows.size());
        for (Optional<String> iri : calls.forward(function, tuples)) {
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
