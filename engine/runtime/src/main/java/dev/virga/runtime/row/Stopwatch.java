package dev.virga.runtime.row;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Shares one thread's time out among the phases of a run. Rows are pulled through all phases at once, so a phase is charged
 * only for the time in which it is the innermost.
 */
public final class Stopwatch {
    /** For ordinary runs. It reads no clock, wraps no cursor, and may be shared. */
    public static final Stopwatch OFF = new Stopwatch(false);

    private final boolean on;
    private final Map<String, Long> nanos = new LinkedHashMap<>();
    private long charged;

    private Stopwatch(boolean on) {
        this.on = on;
    }

    public static Stopwatch started() {
        return new Stopwatch(true);
    }

    public <T> T time(String phase, Supplier<T> work) {
        if (!on) {
            return work.get();
        }
        long before = charged;
        long start = System.nanoTime();
        try {
            return work.get();
        } finally {
            long own = System.nanoTime() - start - (charged - before);
            charged += own;
            nanos.merge(phase, own, Long::sum);
        }
    }

    /** Times the opening of a cursor, and each of its steps. */
    public Tuples tuples(String phase, Supplier<Tuples> open) {
        Tuples rows = time(phase, open);
        return on ? new Timed(this, phase, rows) : rows;
    }

    /** In the order in which each phase first ended. */
    public Map<String, Long> nanos() {
        return new LinkedHashMap<>(nanos);
    }

    private record Timed(Stopwatch watch, String phase, Tuples rows) implements Tuples {
        @Override
        public boolean next() {
            return watch.time(phase, rows::next);
        }

        @Override
        public byte @Nullable [] form(int column) {
            return rows.form(column);
        }

        @Override
        public void close() {
            rows.close();
        }
    }
}
