package dev.virga.service.admission;

import dev.virga.service.access.Caller;
import dev.virga.service.problem.ProblemCode;
import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.http.HttpClosedException;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;

/** The first thing that every request meets. */
public final class Arrivals implements Handler<RoutingContext> {
    // The parser's own limits are higher, since it refuses with a bare status.
    private static final int MAX_URL_BYTES = 1 << 20;
    private static final int MAX_HEADER_BYTES = 20 << 10;

    private final Duration stall = Allowance.STALL_SECONDS.seconds();

    /** Checks the limits, and sets what Quarkus must know of them before it starts. */
    public static void configure() {
        for (Allowance limit : Allowance.values()) {
            limit.value();
        }
        // This watches a connection up to its first request, and Stalls from then on.
        System.setProperty("quarkus.http.idle-timeout", Allowance.STALL_SECONDS.value() + "s");
        // Work that has its turn never waits for a thread, nor keeps one from the usual 200 for all else.
        System.setProperty("quarkus.thread-pool.max-threads", Integer.toString(200 + 2 * Allowance.QUERIES.value()));
    }

    @Override
    public void handle(RoutingContext context) {
        HttpServerRequest request = context.request();
        Stalls.watch(context, stall);
        context.addHeadersEndHandler(reply -> adviseRetry(context.response()));
        if (request.uri().length() > MAX_URL_BYTES) {
            throw ProblemCode.URI_TOO_LONG.exception("the URL is longer than 1 MiB; send a long query by POST");
        }
        int headerBytes = request.headers().entries().stream()
                .mapToInt(header -> header.getKey().length() + header.getValue().length())
                .sum();
        if (headerBytes > MAX_HEADER_BYTES) {
            throw ProblemCode.HEADERS_TOO_LARGE.exception("the headers are larger than 20 KiB; send fewer cookies");
        }
        context.next();
    }

    /** Succeeds when the whole reply has been handed over, and fails if the client leaves first or has left already. */
    public static Future<Void> end(RoutingContext context) {
        if (context.response().ended()) {
            return Future.succeededFuture();
        }
        return context.response().closed()
                ? Future.failedFuture(new HttpClosedException("the client has left"))
                : context.addEndHandler();
    }

    /** Whose limits a request counts towards. */
    static String sender(RoutingContext context) {
        Caller caller = Caller.of(context);
        return caller.kind() == Caller.Kind.ANONYMOUS ? "from " + ClientAddress.network(context) : caller.id();
    }

    private static void adviseRetry(HttpServerResponse response) {
        int status = response.getStatusCode();
        if ((status == 429 || status == 503) && !response.headers().contains(HttpHeaders.RETRY_AFTER)) {
            response.putHeader(HttpHeaders.RETRY_AFTER, status == 429 ? "1" : "2");
        }
    }
}
