package dev.virga;

import dev.virga.runtime.execute.Phases;
import dev.virga.runtime.row.Cell;
import dev.virga.runtime.row.Rows;
import dev.virga.runtime.row.Stopwatch;
import java.util.List;
import java.util.function.Supplier;

/** The rows of a query that is being analysed. Making them is timed apart from writing them. */
final class CountedRows implements Rows {
    private final Stopwatch watch;
    private final Rows rows;
    private long count;

    CountedRows(Stopwatch watch, Supplier<Rows> open) {
        this.watch = watch;
        rows = watch.time(Phases.EXECUTE, open);
    }

    long count() {
        return count;
    }

    @Override
    public List<String> variables() {
        return rows.variables();
    }

    @Override
    public boolean next() {
        boolean more = watch.time(Phases.EXECUTE, rows::next);
        count += more ? 1 : 0;
        return more;
    }

    @Override
    public Cell cell(int column) {
        return rows.cell(column);
    }

    @Override
    public void close() {
        rows.close();
    }
}
