package dev.virga.gateway;

import dev.virga.service.admission.Bodies;
import dev.virga.service.admission.ClientAddress;
import dev.virga.service.http.Peer;
import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.MultiMap;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.streams.Pipe;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;

/**
 * Streams a request to a service, and its reply back, each no faster than its reader. When either side breaks off, so
 * does the other: a cut reply never looks complete, and a client that leaves ends the work done for it.
 */
final class Proxy implements Handler<RoutingContext> {
    private static final List<String> HOP_BY_HOP = List.of(
            "connection",
            "expect",
            "host",
            "keep-alive",
            "proxy-authorization",
            "proxy-connection",
            "te",
            "trailer",
            "transfer-encoding",
            "upgrade");

    private final Peer service;
    private final Duration patience;

    /** {@code patience} is how long the service may take to begin its reply; zero for ever. */
    Proxy(Peer service, Duration patience) {
        this.service = service;
        this.patience = patience;
    }

    @Override
    public void handle(RoutingContext context) {
        HttpServerRequest request = context.request();
        // The service is sent the path that was checked and routed here, not the one that the client wrote.
        String uri = context.normalizedPath() + (request.query() == null ? "" : "?" + request.query());
        Pipe<Buffer> body = request.pipe().endOnFailure(false);
        service.request(request.method(), uri, ClientAddress.passOn(context, endToEnd(request.headers())))
                .onSuccess(forwarded -> forward(context, body, forwarded))
                .onFailure(context::fail);
    }

    private void forward(RoutingContext context, Pipe<Buffer> body, HttpClientRequest forwarded) {
        // Failures arrive through the futures below; without a handler, Vert.x would also log them.
        forwarded.exceptionHandler(failure -> {});
        if (context.response().closed()) {
            forwarded.reset();
            return;
        }
        Bodies.invite(context.request());
        forwarded.setChunked(
                Bodies.hasBody(context.request()) && !forwarded.headers().contains(HttpHeaders.CONTENT_LENGTH));
        if (!patience.isZero()) {
            forwarded.idleTimeout(patience.toMillis());
        }
        if (Bodies.hasBody(context.request())) {
            // The service may refuse the request by its headers, which would otherwise wait for the body's first part.
            forwarded.sendHead();
        }
        Forwarded underWay = new Forwarded(forwarded, body.to(forwarded));
        context.addEndHandler().onFailure(clientLeft -> underWay.abandon());
        forwarded.response().compose(reply -> relay(reply, context.response())).onFailure(failure -> {
            underWay.abandon();
            context.fail(service.unavailable());
        });
    }

    private static Future<Void> relay(HttpClientResponse reply, HttpServerResponse response) {
        response.setStatusCode(reply.statusCode()).headers().addAll(endToEnd(reply.headers()));
        response.setChunked(reply.headers().contains(HttpHeaders.TRANSFER_ENCODING));
        return reply.pipe().endOnFailure(false).to(response);
    }

    static MultiMap endToEnd(MultiMap headers) {
        MultiMap kept = MultiMap.caseInsensitiveMultiMap().addAll(headers);
        headers.getAll(HttpHeaders.CONNECTION).stream()
                .flatMap(names -> Arrays.stream(names.split(",")))
                .forEach(name -> kept.remove(name.strip()));
        HOP_BY_HOP.forEach(kept::remove);
        return kept;
    }
}
