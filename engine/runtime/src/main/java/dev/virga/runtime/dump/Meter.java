package dev.virga.runtime.dump;

import dev.virga.dump.Progress;
import java.util.concurrent.atomic.AtomicLong;

/** Counts a dump's work. Reading a row is one unit, and so is making a quad of it. */
public final class Meter {
    private final AtomicLong expected = new AtomicLong();
    private final AtomicLong done = new AtomicLong();
    private final AtomicLong quads = new AtomicLong();

    /** May be negative, to correct an estimate. */
    void expect(long work) {
        expected.addAndGet(work);
    }

    void add(long work, long written) {
        done.addAndGet(work);
        quads.addAndGet(written);
    }

    public Progress progress() {
        long all = expected.get();
        return new Progress(all <= 0 ? 0 : Math.min(1, (double) done.get() / all), quads.get());
    }
}
