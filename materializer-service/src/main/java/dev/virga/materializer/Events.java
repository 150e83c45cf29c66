package dev.virga.materializer;

import dev.virga.materializer.job.Job;
import dev.virga.service.problem.Problem;
import dev.virga.service.problem.ProblemReplies;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.Json;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Sends a job as a server-sent event whenever it has changed, until it has ended or its reader has left. */
final class Events {
    private static final Duration POLL = Duration.ofMillis(500);

    /** Proxies close a connection that stays silent. */
    private static final int MOST_SILENT_POLLS = 30;

    private final RoutingContext context;
    private final HttpServerResponse response;
    private final Executor threads;
    private final Supplier<Optional<Job>> job;
    private @Nullable Job sent;
    private int silentPolls;

    Events(RoutingContext context, Executor threads, Supplier<Optional<Job>> job) {
        this.context = context;
        this.response = context.response();
        this.threads = threads;
        this.job = job;
    }

    void start() {
        response.setChunked(true)
                .putHeader(HttpHeaders.CONTENT_TYPE, "text/event-stream")
                .putHeader(HttpHeaders.CACHE_CONTROL, "no-cache")
                .putHeader("X-Accel-Buffering", "no");
        poll();
    }

    private void poll() {
        if (response.closed()) {
            return;
        }
        try {
            // A slow reader misses steps, but never the last.
            if (response.writeQueueFull() || job.get().map(this::send).orElse(false)) {
                context.vertx().setTimer(POLL.toMillis(), timer -> threads.execute(this::poll));
            } else {
                response.end();
            }
        } catch (RuntimeException e) {
            ProblemReplies.send(context, Problem.of(e));
        }
    }

    /** Whether more is to come. */
    private boolean send(Job now) {
        if (!now.equals(sent)) {
            response.write("data: " + Json.encode(now) + "\n\n");
            sent = now;
        } else if (++silentPolls % MOST_SILENT_POLLS == 0) {
            response.write(":\n\n");
        }
        return now.finishedAt() == null;
    }
}
