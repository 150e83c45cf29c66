package dev.virga.cli;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.concurrent.CountDownLatch;

/** Until it is closed, Ctrl-C and SIGTERM stop the work of the thread that made it, and give that time to tidy up. */
final class Interruption implements AutoCloseable {
    /** The thread may be stuck, as in a write to a pipe that nobody reads. */
    private static final int PATIENCE_SECONDS = 5;

    private final Thread worker = Thread.currentThread();
    private final CountDownLatch closed = new CountDownLatch(1);
    private volatile Runnable stop = () -> {};
    private volatile boolean happened;

    Interruption() {
        Runtime.getRuntime().addShutdownHook(new Thread(this::happen));
    }

    /** From now on, this is how the work is stopped. */
    void by(Runnable action) {
        stop = action;
        if (happened) {
            action.run();
        }
    }

    void byInterrupt() {
        by(worker::interrupt);
    }

    boolean happened() {
        return happened;
    }

    private void happen() {
        if (closed.getCount() == 0) {
            return;
        }
        happened = true;
        stop.run();
        try {
            if (!closed.await(PATIENCE_SECONDS, SECONDS)) {
                worker.interrupt();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        closed.countDown();
    }
}
