package dev.virga.model;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One run's limits, and the reason why it was stopped, if it was. It goes with the thread, since it is needed where no
 * argument reaches: inside Jena's expressions, and in the planner's pure functions.
 */
public final class Budget {
    private static final ThreadLocal<@Nullable Budget> CURRENT = new ThreadLocal<>();
    private static final ScheduledThreadPoolExecutor CLOCK = new ScheduledThreadPoolExecutor(
            1, Thread.ofPlatform().name("virga-clock").daemon().factory());

    static {
        CLOCK.setRemoveOnCancelPolicy(true);
    }

    private final Limits limits;
    private final AtomicReference<@Nullable VirgaException> failure = new AtomicReference<>();
    private final Deque<Hook> hooks = new ConcurrentLinkedDeque<>();
    private boolean planning;
    private long parts;

    /** Something that blocks until it is interrupted. */
    public interface Wait<T, E extends Exception> {
        T get() throws E, InterruptedException;
    }

    public Budget(Limits limits) {
        this.limits = limits;
    }

    /** That of this thread's run, or else a new one. */
    public static Budget current() {
        Budget budget = CURRENT.get();
        return budget == null ? new Budget(Limits.DEFAULT) : budget;
    }

    /** Counts parts of a plan, if a query is being planned. With none, it is just a place where planning can stop. */
    public static void planned(long more) {
        Budget budget = CURRENT.get();
        if (budget != null && budget.planning) {
            budget.check();
            budget.parts += more;
            budget.require(Limit.PLAN_SIZE, budget.parts);
        }
    }

    public Limits limits() {
        return limits;
    }

    /** Does work as this run. Once that is stopped, any failure is put down to the stop. */
    public <T> T run(Supplier<T> work) {
        Budget outer = CURRENT.get();
        CURRENT.set(this);
        try {
            check();
            return work.get();
        } catch (RuntimeException consequence) {
            check();
            throw consequence;
        } finally {
            CURRENT.set(outer);
        }
    }

    /** The same, and stops the run when the seconds of a limit have passed since {@code start}, a {@link System#nanoTime}. */
    public <T> T within(Limit seconds, long start, Supplier<T> work) {
        if (limits.time(seconds).isEmpty()) {
            return run(work);
        }
        // Stopping may block, which the clock must not.
        ScheduledFuture<?> alarm = CLOCK.schedule(
                () -> Thread.ofPlatform().daemon().start(() -> stop(limits.exceeded(seconds))),
                TimeUnit.SECONDS.toNanos(limits.of(seconds)) - (System.nanoTime() - start),
                TimeUnit.NANOSECONDS);
        try {
            return run(work);
        } finally {
            alarm.cancel(false);
        }
    }

    /** The same, for work that may take as long as a query. It also stops with this thread's run, of which it is a part. */
    public <T> T timed(Supplier<T> work) {
        Budget whole = current();
        Hook link = whole.onStop(this::cancel);
        try {
            whole.check();
            return within(Limit.QUERY_SECONDS, System.nanoTime(), work);
        } finally {
            link.close();
        }
    }

    /** Does a stage of planning, within its limits. */
    public <T> T plan(Supplier<T> work) {
        parts = 0;
        planning = true;
        try {
            return within(Limit.PLANNING_SECONDS, System.nanoTime(), work);
        } finally {
            planning = false;
        }
    }

    /** Stops the run if the amount is over the limit: Jena would take a mere exception in a FILTER for "false". */
    public void require(Limit limit, long amount) {
        if (amount > limits.of(limit)) {
            stop(limits.exceeded(limit));
            check();
        }
    }

    public void check() {
        VirgaException cause = failure.get();
        if (cause != null) {
            throw cause;
        }
    }

    public void cancel() {
        stop(new VirgaException(ErrorCode.CANCELLED, "the query was cancelled"));
    }

    private void stop(VirgaException cause) {
        if (failure.compareAndSet(null, cause)) {
            hooks.forEach(Hook::fire);
        }
    }

    /** The action runs on the thread that stops the run, and never after the hook has been closed. */
    public Hook onStop(Runnable action) {
        Hook hook = new Hook(action);
        hooks.addFirst(hook);
        return hook;
    }

    /** A stop interrupts only such waits. Elsewhere an interrupt could close a file that other runs share. */
    public <T, E extends Exception> T waitFor(Wait<T, E> wait) throws E {
        Hook hook = onStop(Thread.currentThread()::interrupt);
        try {
            check();
            return wait.get();
        } catch (InterruptedException interrupt) {
            check();
            Thread.currentThread().interrupt();
            throw new VirgaException(ErrorCode.CANCELLED, null, "the work was interrupted", interrupt);
        } finally {
            hook.close();
            if (failure.get() != null) {
                Thread.interrupted();
            }
        }
    }

    /** What is to happen at a stop. */
    public final class Hook {
        private final Runnable action;
        private boolean closed;

        private Hook(Runnable action) {
            this.action = action;
        }

        private synchronized void fire() {
            if (!closed) {
                action.run();
            }
        }

        public synchronized void close() {
            closed = true;
            hooks.remove(this);
        }
    }
}
