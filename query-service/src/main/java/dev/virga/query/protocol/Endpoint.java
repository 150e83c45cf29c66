package dev.virga.query.protocol;

import dev.virga.Format;
import dev.virga.Query;
import dev.virga.Virga;
import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.service.http.Exchange;
import dev.virga.service.problem.Problem;
import dev.virga.service.problem.ProblemCode;
import dev.virga.service.problem.ProblemReplies;
import dev.virga.service.project.OpenProject;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jboss.logging.Logger;

/** Runs each query on a worker thread, on one engine from its start to its end. */
public final class Endpoint {
    private static final Logger LOG = Logger.getLogger(Endpoint.class);

    private final Executor workers;
    private final Function<Exchange, OpenProject<Virga>> engines;

    /** {@code engines} may block, and gives an engine that it has retained for the request. */
    public Endpoint(Executor workers, Function<Exchange, OpenProject<Virga>> engines) {
        this.workers = workers;
        this.engines = engines;
    }

    public void answer(RoutingContext context) {
        String accept = String.join(",", context.request().headers().getAll(HttpHeaders.ACCEPT));
        HttpServerResponse response = context.response();
        run(context, query -> {
            Format format = Negotiation.choose(accept, query.givesRdf());
            response.putHeader(HttpHeaders.CONTENT_TYPE, Negotiation.contentType(format));
            response.putHeader(HttpHeaders.VARY, "Accept");
            ReplyStream out = new ReplyStream(response);
            query.write(format, out);
            out.finish();
        });
    }

    public void explain(RoutingContext context) {
        run(
                context,
                query -> context.response()
                        .putHeader(HttpHeaders.CONTENT_TYPE, "text/plain; charset=utf-8")
                        .end(query.explain()));
    }

    private void run(RoutingContext context, Consumer<Query> reply) {
        HttpServerRequest request = context.request();
        boolean posted = request.method().equals(HttpMethod.POST);
        if (!posted && !request.method().equals(HttpMethod.GET)) {
            Problem problem = ProblemCode.METHOD_NOT_ALLOWED.problem("send a query by GET or POST");
            ProblemReplies.send(context, problem, Map.of("Allow", "GET, POST"));
            return;
        }
        // Quarkus pauses a request until someone reads it, and a paused connection does not notice its client leave.
        if (!request.isEnded()) {
            request.resume();
        }
        Future<Void> exchange = context.addEndHandler();
        workers.execute(() -> {
            try {
                execute(context, posted ? readPost(context) : QueryRequest.ofGet(request.query()), exchange, reply);
            } catch (RuntimeException | Error e) {
                // Whatever it was, the client must not be left waiting.
                fail(context, e);
            }
        });
    }

    private static QueryRequest readPost(RoutingContext context) {
        Buffer body = context.body().buffer();
        return QueryRequest.ofPost(
                context.request().query(),
                context.request().getHeader(HttpHeaders.CONTENT_TYPE),
                body == null ? new byte[0] : body.getBytes());
    }

    private void execute(RoutingContext context, QueryRequest request, Future<Void> exchange, Consumer<Query> reply) {
        engines.apply(new Exchange(context)).finish(virga -> {
            Query query = virga.prepare(request.query(), request.defaultGraphs(), request.namedGraphs());
            // Cancelling blocks, and must not wait for a worker: they may all be busy with queries to cancel.
            exchange.onFailure(clientLeft -> Thread.startVirtualThread(query::cancel));
            if (!exchange.failed()) {
                reply.accept(query);
            }
            return query;
        });
    }

    private static void fail(RoutingContext context, Throwable failure) {
        if (context.response().closed()) {
            return;
        }
        Problem problem = Problem.of(failure);
        boolean clientLeft = failure instanceof VirgaException known && known.code() == ErrorCode.OUTPUT_FAILED;
        if (context.response().headWritten() && !clientLeft) {
            LOG.warnf("The answer at %s was broken off: %s", context.normalizedPath(), problem.detail());
        }
        ProblemReplies.send(context, problem);
    }
}
