package dev.virga.service.http;

import dev.virga.service.problem.Problem;
import dev.virga.service.problem.ProblemReplies;
import io.vertx.core.Handler;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** The methods of one path. Each runs on a worker thread, and any other is told which there are. */
public final class Resource implements Handler<RoutingContext> {
    private final BiConsumer<RoutingContext, Runnable> workers;
    private final SortedMap<String, Consumer<Exchange>> methods = new TreeMap<>();

    public Resource(Executor workers) {
        this((context, work) -> workers.execute(work));
    }

    /** For work that must wait for its turn. */
    public Resource(BiConsumer<RoutingContext, Runnable> workers) {
        this.workers = workers;
    }

    public Resource on(Consumer<Exchange> action, HttpMethod... verbs) {
        Arrays.stream(verbs).forEach(verb -> methods.put(verb.name(), action));
        return this;
    }

    @Override
    public void handle(RoutingContext context) {
        Consumer<Exchange> action = methods.get(context.request().method().name());
        if (action == null) {
            ProblemReplies.send(context, Problem.ofStatus(405), Map.of("Allow", String.join(", ", methods.keySet())));
            return;
        }
        workers.accept(context, () -> {
            try {
                action.accept(new Exchange(context));
            } catch (RuntimeException | Error e) {
                // Whatever it was, the client must not be left waiting.
                ProblemReplies.send(context, Problem.of(e));
            }
        });
    }
}
