package dev.virga.runtime.dump;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.planner.plan.Lists;
import java.util.List;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A worker for each core. Whoever hands over a task waits for one that is idle, so rows never pile up. */
final class Workers implements AutoCloseable {
    static final int COUNT = Math.min(16, Runtime.getRuntime().availableProcessors());

    /** Below this many bytes of rows a task is not worth a thread, so a small dump has one order every time. */
    private static final int SMALL = 16 << 10;

    private final List<Worker> all;
    private final BlockingDeque<Worker> idle;
    private final ExecutorService threads = Executors.newCachedThreadPool(
            Thread.ofPlatform().daemon().name("virga-dump-", 1).factory());
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    Workers(Worker.Setup setup) {
        all = Stream.generate(() -> new Worker(setup)).limit(COUNT).toList();
        idle = new LinkedBlockingDeque<>(all);
    }

    void run(long bytes, Consumer<Worker> task) {
        Worker worker = take();
        Runnable work = () -> {
            try {
                task.accept(worker);
            } catch (RuntimeException | Error thrown) {
                failure.compareAndSet(null, thrown);
            } finally {
                idle.addFirst(worker);
            }
        };
        if (bytes < SMALL) {
            work.run();
        } else {
            threads.execute(work);
        }
    }

    /** Waits for every task, and has all that they made written. */
    void flush() {
        List<Worker> resting = Lists.map(all, unused -> take());
        idle.addAll(resting);
        resting.forEach(Worker::flush);
    }

    private Worker take() {
        try {
            Worker worker = idle.takeFirst();
            Throwable thrown = failure.get();
            if (thrown instanceof Error error) {
                throw error;
            }
            if (thrown != null) {
                throw (RuntimeException) thrown;
            }
            return worker;
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
            throw new VirgaException(ErrorCode.CANCELLED, null, "the work was interrupted", interrupt);
        }
    }

    /** Waits for the tasks that still run, so that nothing is written afterwards. */
    @Override
    public void close() {
        threads.close();
    }
}
