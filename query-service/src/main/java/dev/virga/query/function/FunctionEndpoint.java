package dev.virga.query.function;

import com.fasterxml.jackson.databind.JsonNode;
import dev.virga.Virga;
import dev.virga.functions.MatchJson;
import dev.virga.model.Budget;
import dev.virga.model.FunctionReport;
import dev.virga.model.Limits;
import dev.virga.plugin.Match;
import dev.virga.service.admission.Arrivals;
import dev.virga.service.http.Exchange;
import dev.virga.service.project.OpenProject;
import io.quarkus.runtime.annotations.RegisterForReflection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Answers {@code forward}, {@code inverse} and {@code check}. */
@RegisterForReflection(targets = {FunctionReport.class, FunctionReport.Example.class})
public final class FunctionEndpoint {
    private final Function<Exchange, OpenProject<Virga>> projects;

    @RegisterForReflection
    record Results<T>(List<T> results) {}

    @RegisterForReflection
    record Forward(List<String> arguments, @Nullable String iri) {}

    @RegisterForReflection
    record Inverse(String iri, JsonNode alternatives) {}

    /** {@code projects} may block, and gives a project that it has retained for the request. */
    public FunctionEndpoint(Function<Exchange, OpenProject<Virga>> projects) {
        this.projects = projects;
    }

    public void forward(Exchange exchange) {
        answer(exchange, (virga, function) -> {
            List<List<String>> tuples = Batches.tuples(exchange.parameters("arg", "args", "value"), exchange.json());
            List<Optional<String>> iris = virga.forward(function, tuples);
            return results(
                    tuples.size(), i -> new Forward(tuples.get(i), iris.get(i).orElse(null)));
        });
    }

    public void inverse(Exchange exchange) {
        answer(exchange, (virga, function) -> {
            List<String> iris = Batches.iris(exchange.parameters("iri"), exchange.json());
            List<Optional<List<List<Match>>>> inverses = virga.inverse(function, iris);
            return results(iris.size(), i -> new Inverse(iris.get(i), MatchJson.write(inverses.get(i))));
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

    private static <T> Results<T> results(int count, IntFunction<T> result) {
        return new Results<>(IntStream.range(0, count).mapToObj(result).toList());
    }
}
