package dev.virga.runtime.execute;

import static java.nio.charset.StandardCharsets.UTF_8;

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
        List<byte[][]> rows = new ArrayList<>(batch.size());
        List<List<String>> tuples = new ArrayList<>(batch.size());
        for (byte[][] row : batch) {
            List<String> tuple = arguments(row, call.arguments());
            if (tuple != null) {
                rows.add(row);
                tuples.add(tuple);
            }
        }
        List<Optional<String>> iris = tuples.isEmpty() ? List.of() : calls.forward(call.function(), tuples);
        for (int i = 0; i < rows.size(); i++) {
            byte[][] row = rows.get(i);
            iris.get(i).ifPresent(iri -> row[result] = iri.getBytes(UTF_8));
        }
        if (call.required()) {
            batch.removeIf(row -> row[result] == null);
        }
    }

    private static @Nullable List<String> arguments(byte[][] row, List<Integer> columns) {
        String[] texts = new String[columns.size()];
        for (int i = 0; i < texts.length; i++) {
            byte[] form = row[columns.get(i)];
            if (form == null) {
                return null;
            }
            texts[i] = new String(form, UTF_8);
        }
        return List.of(texts);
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
