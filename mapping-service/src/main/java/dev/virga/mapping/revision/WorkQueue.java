package dev.virga.mapping.revision;

import static java.util.Objects.requireNonNull;

import dev.virga.model.Budget;
import dev.virga.service.admission.Turns;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Blocking work on projects, done in turns and off the event loop. */
public final class WorkQueue {
    private final Turns turns;

    /** {@code what} names the work in a problem, in the plural. */
    public WorkQueue(Vertx vertx, String what, Turns.Bounds bounds) {
        turns = new Turns(vertx, task -> Infrastructure.getDefaultWorkerPool().execute(task), what, bounds);
    }

    /** Quarkus cancels the result when the client leaves. Nobody wants the work then, so its budget is cancelled too. */
    public <T> Uni<T> submit(String project, Budget budget, Supplier<T> work) {
        List<T> result = new ArrayList<>();
        Promise<Void> wanted = Promise.promise();
        Future<Void> done = turns.submit(project, () -> result.add(work.get()), wanted.future());
        return inRequest(Uni.createFrom()
                        .completionStage(done.map(ended -> result.getFirst()).toCompletionStage()))
                .onCancellation()
                .invoke(() -> {
                    wanted.tryFail("the client has left");
                    Thread.startVirtualThread(budget::cancel);
                });
    }

    /** Goes on in the request's own context, to which Hibernate Reactive is bound. */
    public static <T> Uni<T> inRequest(Uni<T> work) {
        Context request = requireNonNull(Vertx.currentContext());
        return work.emitOn(next -> request.runOnContext(ignored -> next.run()));
    }
}
