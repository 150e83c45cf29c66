package dev.virga.service.problem;

import io.netty.channel.Channel;
import io.netty.channel.ChannelOption;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.http.HttpVersion;
import io.vertx.core.json.Json;
import io.vertx.core.net.impl.ConnectionBase;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.HttpException;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;

/** Answers every failure of the router with a problem. */
@Singleton
public final class ProblemReplies {
    void install(@Observes Router router) {
        router.route().order(Integer.MIN_VALUE).failureHandler(context -> send(context, problemOf(context)));
        for (int status : List.of(400, 404, 406, 415)) {
            router.errorHandler(status, context -> send(context, Problem.ofStatus(status)));
        }
        // The routes that leave this refusal to the router are pages: the contract and Swagger UI.
        router.errorHandler(405, context -> send(context, Problem.ofStatus(405), Map.of("Allow", "GET")));
    }

    public static void send(RoutingContext context, Problem problem) {
        send(context, problem, Map.of());
    }

    /** Sends the problem or, if the reply has begun, breaks the connection so that it cannot look complete. */
    public static void send(RoutingContext context, Problem problem, Map<String, String> headers) {
        HttpServerRequest request = context.request();
        HttpServerResponse response = context.response();
        if (response.ended() || response.closed()) {
            return;
        }
        if (response.headWritten()) {
            breakOff(request);
            return;
        }
        response.headers().clear().addAll(headers).set(HttpHeaders.CONTENT_TYPE, Problem.MEDIA_TYPE);
        if (problem.status() == 401) {
            boolean shown = request.headers().contains(HttpHeaders.AUTHORIZATION);
            response.putHeader(
                    "WWW-Authenticate", "Bearer realm=\"virga\"" + (shown ? ", error=\"invalid_token\"" : ""));
        }
        if (!request.isEnded()) {
            // The rest of the body is read and dropped, since many clients read nothing until they have sent it all.
            request.resume();
            if (request.headers().contains(HttpHeaders.EXPECT)) {
                response.putHeader(HttpHeaders.CONNECTION, HttpHeaders.CLOSE);
            }
        }
        response.setStatusCode(problem.status()).end(Json.encodeToBuffer(problem));
    }

    private static void breakOff(HttpServerRequest request) {
        Channel channel = ((ConnectionBase) request.connection()).channel();
        // Not at once: a write that is failing may have led here, and Netty's encoder cannot be entered twice.
        channel.eventLoop().execute(() -> {
            // HTTP/1.0 has no last chunk to withhold. An orderly close would end the reply, so it takes a TCP reset.
            if (request.version() == HttpVersion.HTTP_1_0 && channel.isOpen()) {
                channel.config().setOption(ChannelOption.SO_LINGER, 0);
            }
            request.response().reset();
        });
    }

    private static Problem problemOf(RoutingContext context) {
        Throwable failure = context.failure();
        if (failure == null || failure instanceof HttpException || context.statusCode() / 100 == 4) {
            return Problem.ofStatus(context.statusCode());
        }
        return Problem.of(failure);
    }
}
