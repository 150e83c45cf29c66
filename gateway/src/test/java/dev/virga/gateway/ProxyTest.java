package dev.virga.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.service.http.Peer;
import dev.virga.service.problem.Problem;
import dev.virga.service.problem.ProblemReplies;
import io.vertx.core.Handler;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class ProxyTest {
    private static final Duration PATIENCE = Duration.ofMillis(200);

    private final Vertx vertx = Vertx.vertx();

    @AfterEach
    void stop() {
        vertx.close();
    }

    @Test
    void aServiceThatNeverRepliesIsUnavailable() throws Exception {
        HttpResponse<String> reply = askThrough(request -> {});

        assertThat(reply.statusCode()).isEqualTo(503);
        assertThat(reply.body()).contains("service-unavailable", "mapping-service does not answer");
    }

    private HttpResponse<String> askThrough(Handler<HttpServerRequest> service) throws Exception {
        Router router = Router.router(vertx);
        router.route()
                .handler(new Proxy(new Peer(vertx, "mapping-service", listen(service)), PATIENCE))
                .failureHandler(context -> ProblemReplies.send(context, Problem.of(context.failure())));
        try (HttpClient client =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build()) {
            return client.send(HttpRequest.newBuilder(listen(router)).build(), HttpResponse.BodyHandlers.ofString());
        }
    }

    private URI listen(Handler<HttpServerRequest> handler) throws Exception {
        HttpServer server = vertx.createHttpServer()
                .requestHandler(handler)
                .listen(0, "127.0.0.1")
                .toCompletionStage()
                .toCompletableFuture()
                .get();
        return URI.create("http://127.0.0.1:" + server.actualPort());
    }
}
