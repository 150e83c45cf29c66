package dev.virga.service.admission;

import static java.util.Objects.requireNonNullElse;

import dev.virga.service.problem.ProblemCode;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;

/** Runs a query, or a call of a function, within the limits of its caller and then of its project. */
public final class QueryTurns implements BiConsumer<RoutingContext, Runnable> {
    private final int mostOfOne = Allowance.CALLER_QUERIES.value();
    private final Tally callers = new Tally(mostOfOne, Long.MAX_VALUE);
    private final Turns projects;

    public QueryTurns(Vertx vertx, Executor workers) {
        Turns.Bounds bounds = new Turns.Bounds(
                Allowance.PROJECT_QUERIES.value(),
                Allowance.QUERIES.value(),
                Allowance.WAITING_QUERIES.value(),
                Allowance.WAIT_SECONDS.seconds());
        projects = new Turns(vertx, workers, "queries", bounds);
    }

    @Override
    public void accept(RoutingContext context, Runnable work) {
        String caller = Arrivals.sender(context);
        if (!callers.take(caller, 1)) {
            throw ProblemCode.TOO_MANY_REQUESTS.exception("you may have %d queries under way (%s); wait for one to end"
                    .formatted(mostOfOne, Allowance.CALLER_QUERIES.setting()));
        }
        Future<Void> done = projects.run(context, requireNonNullElse(context.pathParam("project"), ""), work);
        // A whole reply frees the place at once, as the next query may follow it. Leaving does not: the work must end.
        Future.any(List.of(Arrivals.end(context), done.otherwiseEmpty()))
                .onComplete(ended -> callers.giveBack(caller, 1));
    }
}
