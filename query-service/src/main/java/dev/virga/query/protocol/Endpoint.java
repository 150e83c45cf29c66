package dev.virga.query.protocol;

import dev.virga.Format;
import dev.virga.Query;
import dev.virga.Virga;
import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.insight.Explanation;
import dev.virga.service.admission.Arrivals;
import dev.virga.service.admission.QueryTurns;
import dev.virga.service.http.Exchange;
import dev.virga.service.problem.Problem;
import dev.virga.service.problem.ProblemCode;
import dev.virga.service.problem.ProblemReplies;
import dev.virga.service.project.OpenProject;
import io.quarkus.runtime.annotations.RegisterForReflection;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jboss.logging.Logger;

/** Runs each query on a worker thread, on one engine from its start to its end. */
@RegisterForReflection(targets = {Explanation.class, Explanation.SourceStatement.class, Explanation.Phase.class})
public final class Endpoint {
    private static final Logger LOG = Logger.getLogger(Endpoint.class);

    private final QueryTurns turns;
    private final Function<Exchange, OpenProject<Virga>> engines;

    /** {@code engines} may block, and gives an engine that it has retained for the request. */
    public Endpoint(QueryTurns turns, Function<Exchange, OpenProject<Virga>> engines) {
        this.turns = turns;
        this.engines = engines;
    }

    public void answer(RoutingContext context) {
        String accept = accept(context);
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
        Exchange exchange = new Exchange(context);
        run(context, query -> {
            Explanation explanation = query.explanation(analyzes(exchange));
            context.response().putHeader(HttpHeaders.VARY, "Accept");
            if (Negotiation.prefersJson(accept(context))) {
                exchange.reply(explanation);
            } else {
                exchange.reply("text/plain; charset=utf-8", explanation.text());
            }
        });
    }

    private static boolean analyzes(Exchange exchange) {
        return switch (exchange.parameter("analyze").orElse("false")) {
            case "true" -> true;
            case "false" -> false;
            default -> throw ProblemCode.BAD_REQUEST.exception("analyze must be true or false");
        };
    }

    private static String accept(RoutingContext context) {
        return String.join(",", context.request().headers().getAll(HttpHeaders.ACCEPT));
    }

    private void run(RoutingContext context, Consumer<Query> reply) {
        HttpServerRequest request = context.request();
        boolean posted = request.method().equals(HttpMethod.POST);
        if (!posted && !request.method().equals(HttpMethod.GET)) {
            Problem problem = ProblemCode.METHOD_NOT_ALLOWED.problem("send a query by GET or POST");
            ProblemReplies.send(context, problem, Map.of("Allow", "GET, POST"));
            return;
        }
        Future<Void> exchange = Arrivals.end(context);
        turns.accept(context, () -> {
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
            exchange.onFailure(clientLeft -> cancel(query));
            if (!exchange.failed()) {
                request.timeout()
                        .ifPresentOrElse(timeout -> within(timeout, context, query, reply), () -> reply.accept(query));
            }
            return query;
        });
    }

    /** The caller's own limit. The engine applies the operator's, so this can only shorten it. */
    private static void within(Duration timeout, RoutingContext context, Query query, Consumer<Query> reply) {
        AtomicBoolean late = new AtomicBoolean();
        long timer = context.vertx().setTimer(timeout.toMillis(), fired -> {
            late.set(true);
            cancel(query);
        });
        try {
            reply.accept(query);
        } catch (VirgaException e) {
            throw late.get()
                    ? new VirgaException(
                            ErrorCode.QUERY_TIMEOUT, "the query took longer than its parameter 'timeout' allows")
                    : e;
        } finally {
            context.vertx().cancelTimer(timer);
        }
    }

    /** Cancelling blocks, and must not wait for a worker: they may all be busy with queries to cancel. */
    private static void cancel(Query query) {
        Thread.startVirtualThread(query::cancel);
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
