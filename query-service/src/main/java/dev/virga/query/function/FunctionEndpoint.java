package dev.virga.query.function;

import dev.virga.Virga;
import dev.virga.model.Budget;
import dev.virga.model.Limits;
import dev.virga.service.admission.Arrivals;
import dev.virga.service.function.FunctionReplies;
import dev.virga.service.http.Exchange;
import dev.virga.service.project.OpenProject;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Answers {@code forward}, {@code inverse} and {@code check}. */
public final class FunctionEndpoint {
    private final Function<Exchange, OpenProject<Virga>> projects;

    /** {@code projects} may block, and gives a project that it has retained for the request. */
    public FunctionEndpoint(Function<Exchange, OpenProject<Virga>> projects) {
        this.projects = projects;
    }

    public void forward(Exchange exchange) {
        answer(exchange, (virga, function) -> {
            List<List<String>> tuples = Batches.tuples(exchange.parameters("arg", "args", "value"), exchange.json());
            return FunctionReplies.forward(tuples, virga.forward(function, tuples));
        });
    }

    public void inverse(Exchange exchange) {
        answer(exchange, (virga, function) -> {
            List<String> iris = Batches.iris(exchange.parameters("iri"), exchange.json());
            return FunctionReplies.inverse(iris, virga.inverse(function, iris));
        });
    }

    public void check(Exchange exchange) {
        OptionalInt limit = exchange.number("limit", 1, Integer.MAX_VALUE);
        answer(
                exchange,
                (virga, function) ->
                        limit.isPresent() ? virga.check(function, limit.getAsInt()) : virga.check(function));
    }

    private void answer(Exchange exchange, BiFunction<Virga, String, Object> work) {
        Budget call = new Budget(Limits.DEFAULT);
        // Cancelling blocks, which the event loop must not.
        Arrivals.end(exchange.context()).onFailure(clientLeft -> Thread.startVirtualThread(call::cancel));
        exchange.reply(projects.apply(exchange)
                .finish(virga -> call.run(() -> work.apply(virga, exchange.path("function")))));
    }
}
