package dev.virga.service.admission;

import static java.util.Comparator.comparingInt;

import dev.virga.service.problem.Problem;
import dev.virga.service.problem.ProblemCode;
import dev.virga.service.problem.ProblemException;
import dev.virga.service.problem.ProblemReplies;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;

/**
 * Shares worker threads between projects. A project gets a further one only while it has fewer than are still free, so
 * slow projects leave some for the others. Work that must wait holds no thread.
 */
public final class Turns {
    private final Vertx vertx;
    private final Executor workers;
    private final String what;
    private final Bounds bounds;
    private final Map<String, Lane> lanes = new HashMap<>();
    private int running;
    private long arrivals;

    /** How much may run, how much of one project may wait, and for how long. */
    public record Bounds(int perProject, int inAll, int waiting, Duration patience) {}

    private static final class Lane {
        final Deque<Task> waiting = new ArrayDeque<>();
        int running;
    }

    private record Task(String project, Lane lane, long number, Runnable work, Promise<Void> done) {}

    /** {@code what} names the work in a problem, in the plural. */
    public Turns(Vertx vertx, Executor workers, String what, Bounds bounds) {
        this.vertx = vertx;
        this.workers = workers;
        this.what = what;
        this.bounds = bounds;
    }

    /** For work that replies to a request. Any failure is sent as a problem, and a client that leaves waits no longer. */
    public Future<Void> run(RoutingContext context, String project, Runnable work) {
        // Quarkus pauses a request until someone reads it, and a paused connection does not notice its client leave.
        if (!context.request().isEnded()) {
            context.request().resume();
        }
        return submit(project, work, Arrivals.end(context))
                .onFailure(failure -> ProblemReplies.send(context, Problem.of(failure)));
    }

    /** Ends when the work has, or fails with a 503 problem. If {@code wanted} fails first, the work never starts. */
    public Future<Void> submit(String project, Runnable work, Future<?> wanted) {
        Task task;
        synchronized (this) {
            Lane lane = lanes.computeIfAbsent(project, absent -> new Lane());
            task = new Task(project, lane, arrivals++, work, Promise.promise());
            lane.waiting.add(task);
            startWhatMay();
            if (lane.waiting.isEmpty()) {
                return task.done().future();
            }
            if (lane.waiting.size() > bounds.waiting()) {
                lane.waiting.removeLast();
                return Future.failedFuture(overloaded());
            }
        }
        long timer = vertx.setTimer(bounds.patience().toMillis(), late -> withdraw(task));
        wanted.onFailure(left -> withdraw(task));
        return task.done().future().andThen(ended -> vertx.cancelTimer(timer));
    }

    private void withdraw(Task task) {
        synchronized (this) {
            if (!task.lane().waiting.remove(task)) {
                return;
            }
            forgetIfIdle(task);
        }
        task.done().fail(overloaded());
    }

    private void startWhatMay() {
        for (Optional<Lane> lane = next(); lane.isPresent(); lane = next()) {
            Task task = lane.get().waiting.remove();
            lane.get().running++;
            running++;
            workers.execute(() -> perform(task));
        }
    }

    private Optional<Lane> next() {
        int most = Math.min(bounds.perProject(), bounds.inAll() - running);
        return lanes.values().stream()
                .filter(lane -> !lane.waiting.isEmpty() && lane.running < most)
                .min(comparingInt((Lane lane) -> lane.running)
                        .thenComparingLong(lane -> lane.waiting.element().number()));
    }

    private void perform(Task task) {
        Future<Void> outcome = Future.succeededFuture();
        try {
            task.work().run();
        } catch (RuntimeException | Error e) {
            // Whatever it was, the turn must be given back, and the client must not be left waiting.
            outcome = Future.failedFuture(e);
        }
        synchronized (this) {
            task.lane().running--;
            running--;
            forgetIfIdle(task);
            startWhatMay();
        }
        task.done().handle(outcome);
    }

    private void forgetIfIdle(Task task) {
        if (task.lane().running == 0 && task.lane().waiting.isEmpty()) {
            lanes.remove(task.project());
        }
    }

    private ProblemException overloaded() {
        return ProblemCode.OVERLOADED.exception("too many " + what + " are running; try again shortly");
    }
}
