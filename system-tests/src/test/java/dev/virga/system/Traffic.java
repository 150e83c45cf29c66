package dev.virga.system;

import dev.virga.system.Transfer.Ending;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** A client that keeps making one checked request. A check that fails, fails the test. */
final class Traffic implements AutoCloseable {
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private final CompletableFuture<Void> verdict = new CompletableFuture<>();
    private final Set<Ending> endings = ConcurrentHashMap.newKeySet();
    private final AtomicInteger rightAnswers = new AtomicInteger();

    Traffic(Supplier<Ending> request) {
        var unused = timer.scheduleWithFixedDelay(() -> make(request), 0, 100, TimeUnit.MILLISECONDS);
    }

    /** Waits until a request that is sent from now on has had the right answer. */
    void awaitRightAnswer() {
        int before = rightAnswers.get();
        Command.waitUntil("a right answer", () -> verdict.isDone() || rightAnswers.get() > before + 1);
        verdict.getNow(null);
    }

    Set<Ending> endings() {
        return Set.copyOf(endings);
    }

    @Override
    public void close() {
        timer.close();
        verdict.getNow(null);
    }

    private void make(Supplier<Ending> request) {
        try {
            Ending ending = request.get();
            endings.add(ending);
            if (ending == Ending.RIGHT) {
                rightAnswers.incrementAndGet();
            }
        } catch (AssertionError | RuntimeException wrong) {
            verdict.completeExceptionally(wrong);
        }
    }
}
