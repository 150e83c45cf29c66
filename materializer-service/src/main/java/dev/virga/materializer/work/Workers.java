package dev.virga.materializer.work;

import dev.virga.materializer.job.Lease;
import dev.virga.materializer.job.Leases;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/** The threads on which this replica runs jobs, one each. */
public final class Workers {
    private static final Duration POLL = Duration.ofSeconds(1);

    /** How long a stop waits for the attempts to close their sources and delete their scratch files. */
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final Leases leases;
    private final OutputFolder folder;
    private final Engines engines;
    private final List<Thread> threads;
    private final Semaphore news = new Semaphore(0);
    private final Set<Attempt> running = ConcurrentHashMap.newKeySet();

    /** The project of each busy worker. */
    private final List<UUID> busy = new CopyOnWriteArrayList<>();

    private volatile boolean stopping;

    public Workers(int count, Leases leases, OutputFolder folder, Engines engines) {
        this.leases = leases;
        this.folder = folder;
        this.engines = engines;
        threads = IntStream.range(0, count)
                .mapToObj(number -> Thread.ofPlatform()
                        .daemon()
                        .name("job-worker-" + number)
                        .unstarted(this::work))
                .toList();
    }

    public void start() {
        threads.forEach(Thread::start);
    }

    /** Spares a new job the wait for the next poll. */
    public void wake() {
        if (news.availablePermits() < threads.size()) {
            news.release();
        }
    }

    public void stop() {
        stopping = true;
        news.release(threads.size());
        running.forEach(attempt -> Chores.run(attempt::handOver));
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        try {
            for (Thread thread : threads) {
                thread.join(Duration.ofNanos(deadline - System.nanoTime()));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void work() {
        try {
            while (!stopping) {
                Chores.run(() -> claim().ifPresent(this::run));
                var unused = news.tryAcquire(POLL.toMillis(), TimeUnit.MILLISECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** The last free worker is kept for a project that has none, so that long jobs of one do not hold up all others. */
    private synchronized Optional<Lease> claim() {
        Optional<Lease> lease = leases.claim(busy.size() + 1 < threads.size() ? List.of() : busy);
        lease.ifPresent(taken -> busy.add(taken.job().owner().id()));
        return lease;
    }

    private void run(Lease lease) {
        Attempt attempt = new Attempt(lease, folder, engines);
        running.add(attempt);
        try {
            if (stopping) {
                lease.release();
            } else {
                attempt.run();
            }
        } finally {
            running.remove(attempt);
            busy.remove(lease.job().owner().id());
            wake();
        }
    }
}
