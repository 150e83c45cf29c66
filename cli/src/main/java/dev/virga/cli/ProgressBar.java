package dev.virga.cli;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.virga.dump.Progress;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A line on standard error that is redrawn while a dump runs, and erased at its end. */
final class ProgressBar implements AutoCloseable {
    private static final int WIDTH = 20;
    private static final int PERIOD_MILLISECONDS = 200;
    private static final String ERASE = "\r\033[K";

    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(
            Thread.ofPlatform().daemon().factory());
    private final long start = System.nanoTime();
    private final Supplier<Progress> progress;
    private @Nullable ScheduledFuture<?> drawing;
    private volatile @Nullable String step;

    /** When the rows began to come. The time before that, in which files are loaded, says nothing about the rate. */
    private long flowing = start;

    ProgressBar(Supplier<Progress> progress) {
        this.progress = progress;
    }

    /** Whether standard error is a terminal. Java cannot tell, so the launcher says it. */
    static boolean hasTerminal() {
        return Boolean.getBoolean("virga.terminal.error");
    }

    void show() {
        drawing = timer.scheduleWithFixedDelay(this::draw, PERIOD_MILLISECONDS, PERIOD_MILLISECONDS, MILLISECONDS);
    }

    /** What follows the dump, and has no measure. */
    void step(String name) {
        step = name;
    }

    Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - start);
    }

    private void draw() {
        Progress now = progress.get();
        boolean begun = now.fraction() > 0 || now.quads() > 0;
        flowing = begun ? flowing : System.nanoTime();
        String line = step == null && begun
                ? line(now, Duration.ofNanos(System.nanoTime() - flowing))
                : (step == null ? "Reading the sources" : step) + "  "
                        + clock(elapsed().toSeconds());
        // Wrapping is off meanwhile, since a line that wrapped in a narrow window could not be erased.
        System.err.print(ERASE + "\033[?7l" + line + "\033[?7h");
    }

    static String line(Progress progress, Duration taken) {
        double seconds = Math.max(taken.toMillis(), 1) / 1000.0;
        double fraction = progress.fraction();
        int filled = (int) (fraction * WIDTH);
        return String.format(
                Locale.ROOT,
                "[%s%s] %3d%%  %,d quads  %,.0f/s%s",
                "#".repeat(filled),
                "-".repeat(WIDTH - filled),
                (int) (fraction * 100),
                progress.quads(),
                progress.quads() / seconds,
                fraction < 0.01 ? "" : "  " + clock((long) Math.ceil(seconds * (1 - fraction) / fraction)) + " left");
    }

    private static String clock(long seconds) {
        return seconds < 3600
                ? String.format(Locale.ROOT, "%d:%02d", seconds / 60, seconds % 60)
                : String.format(Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }

    @Override
    public void close() {
        timer.close();
        if (drawing != null) {
            System.err.print(ERASE);
        }
    }
}
