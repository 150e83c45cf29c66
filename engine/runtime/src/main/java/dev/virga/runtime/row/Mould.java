package dev.virga.runtime.row;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.virga.planner.place.Statement;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Builds a term in a cell, slot by slot. Its fixed text is encoded once. */
public final class Mould {
    private final Statement.Recipe recipe;
    private final byte[][] texts;
    private final int[] columns;
    private final boolean[] encoded;

    public Mould(Statement.Recipe recipe) {
        this.recipe = recipe;
        texts = recipe.shape().texts().stream()
                .map(text -> text.getBytes(UTF_8))
                .toArray(byte[][]::new);
        columns = recipe.slots().stream().mapToInt(Integer::intValue).toArray();
        encoded = new boolean[columns.length];
        IntStream.range(0, columns.length)
                .forEach(slot -> encoded[slot] = recipe.shape().encoded().get(slot));
    }

    public Statement.Recipe recipe() {
        return recipe;
    }

    public int slots() {
        return columns.length;
    }

    public int column(int slot) {
        return columns[slot];
    }

    public void start(Cell cell) {
        cell.reset(recipe.type());
        cell.append(texts[0]);
    }

    public void fill(Cell cell, int slot, byte[] value, int from, int to) {
        if (encoded[slot]) {
            cell.appendEncoded(value, from, to);
        } else {
            cell.append(value, from, to);
        }
        cell.append(texts[slot + 1]);
    }

    /** No slot is NULL in the row. */
    public void cast(Cell cell, IntFunction<byte @Nullable []> row) {
        start(cell);
        for (int slot = 0; slot < columns.length; slot++) {
            byte[] value = requireNonNull(row.apply(columns[slot]));
            fill(cell, slot, value, 0, value.length);
        }
    }
}
