package dev.virga.host;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.RemovalCause;
import com.github.benmanes.caffeine.cache.Scheduler;
import dev.virga.functions.MatchJson;
import dev.virga.model.Evaluator;
import dev.virga.service.function.Wire;
import dev.virga.service.http.Exchange;
import dev.virga.service.problem.ProblemCode;
import dev.virga.service.project.OpenProject;
import dev.virga.service.revision.Deployment;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The deployments that the other services have sent, by version, and the calls of their functions. Any of them may be
 * dropped at any time: calls that are running finish first, and the next caller sends it again.
 */
final class Deployments {
    /** A sender releases its deployment. These bounds are for one that died first. */
    private static final Duration LONGEST_IDLE = Duration.ofMinutes(30);

    private static final int MOST = 200;

    private final Function<Deployment, OpenProject<HostedFunctions>> opener;
    private final Cache<String, OpenProject<HostedFunctions>> open = Caffeine.newBuilder()
            .expireAfterAccess(LONGEST_IDLE)
            .maximumSize(MOST)
            .scheduler(Scheduler.systemScheduler())
            .removalListener(Deployments::removed)
            .build();

    Deployments(Function<Deployment, OpenProject<HostedFunctions>> opener) {
        this.opener = opener;
    }

    void put(Exchange exchange) {
        Deployment deployment = exchange.json(Deployment.class);
        open.asMap().computeIfAbsent(exchange.path("version"), absent -> opener.apply(deployment));
        exchange.replyEmpty();
    }

    void release(Exchange exchange) {
        open.invalidate(exchange.path("version"));
        exchange.replyEmpty();
    }

    void forward(Exchange exchange) {
        Wire.Forward batch = exchange.json(Wire.Forward.class);
        call(exchange, batch.function(), function -> {
            List<@Nullable String> iris = new ArrayList<>();
            function.forward(batch.tuples()).forEach(iri -> iris.add(iri.orElse(null)));
            return new Wire.Iris(iris);
        });
    }

    void inverse(Exchange exchange) {
        Wire.Inverse batch = exchange.json(Wire.Inverse.class);
        call(
                exchange,
                batch.function(),
                function -> new Wire.Inverses(function.inverse(batch.iris()).stream()
                        .map(MatchJson::write)
                        .toList()));
    }

    void keepLinks(Exchange exchange) {
        exchange.reply(held(exchange).finish(functions -> {
            functions.keepLinks();
            return true;
        }));
    }

    void close() {
        open.asMap().values().forEach(OpenProject::release);
    }

    private void call(Exchange exchange, String name, Function<Evaluator, Object> work) {
        exchange.reply(held(exchange).finish(functions -> work.apply(functions.get(name))));
    }

    private OpenProject<HostedFunctions> held(Exchange exchange) {
        // Retained under the entry's lock, so that it cannot be dropped in between.
        OpenProject<HostedFunctions> held =
                open.asMap().computeIfPresent(exchange.path("version"), (version, found) -> found.retain());
        if (held == null) {
            throw ProblemCode.REVISION_NOT_FOUND.exception("uri-function-service does not hold this revision");
        }
        return held;
    }

    private static void removed(
            @Nullable String version, @Nullable OpenProject<HostedFunctions> dropped, RemovalCause cause) {
        if (dropped != null) {
            dropped.release();
        }
    }
}
