package dev.virga.planner.unfold;

/** Numbers the plan nodes of one query, so that their variables differ. */
public final class Numbers {
    private int next = 1;

    int next() {
        return reserve(1);
    }

    /** The first of {@code count} fresh numbers. */
    int reserve(int count) {
        next += count;
        return next - count;
    }
}
