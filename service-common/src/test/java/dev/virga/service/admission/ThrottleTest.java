package dev.virga.service.admission;

import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.service.access.Caller;
import dev.virga.service.problem.Problem;
import dev.virga.service.problem.ProblemReplies;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Router;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The clock stands still, so each caller has one burst. A token's first letter says whose it is. */
class ThrottleTest {
    private static final int BURST = 10;

    private final Vertx vertx = Vertx.vertx();
    private final HttpClient client = vertx.createHttpClient();
    private int port;

    @BeforeEach
    void start() {
        Throttle throttle = new Throttle(new Rate(1, () -> 0));
        Router router = Router.router(vertx);
        router.route().handler(throttle).handler(context -> {
            String id = context.request().getHeader("Authorization").substring(0, 1);
            context.put(Caller.class.getName(), new Caller(Caller.Kind.USER, id, id, List.of(), null));
            throttle.identified(context);
            context.end();
        });
        router.route().failureHandler(context -> ProblemReplies.send(context, Problem.of(context.failure())));
        port = join(vertx.createHttpServer().requestHandler(router).listen(0, "127.0.0.1"))
                .actualPort();
    }

    @AfterEach
    void stop() {
        join(vertx.close());
    }

    @Test
    void eachRequestCountsOnceAndForItsOwnCaller() {
        assertThat(IntStream.range(0, BURST).map(n -> statusOf("a"))).containsOnly(200);
        assertThat(statusOf("a")).isEqualTo(429);
        assertThat(statusOf("b")).isEqualTo(200);
    }

    @Test
    void aNewTokenForEachRequestGainsNothing() {
        assertThat(IntStream.range(0, BURST).map(n -> statusOf("a" + n))).containsOnly(200);
        assertThat(statusOf("another")).isEqualTo(429);
    }

    private int statusOf(String token) {
        return join(client.request(HttpMethod.GET, port, "127.0.0.1", "/api/v1/me")
                .compose(request -> request.putHeader("Authorization", token).send())
                .map(HttpClientResponse::statusCode));
    }

    private static <T> T join(Future<T> future) {
        return future.toCompletionStage().toCompletableFuture().join();
    }
}
