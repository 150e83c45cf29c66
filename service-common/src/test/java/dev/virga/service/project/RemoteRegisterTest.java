package dev.virga.service.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.service.access.ApiToken;
import dev.virga.service.http.Peer;
import dev.virga.service.problem.ProblemException;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.net.URI;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RemoteRegisterTest {
    private static final String CALLER = "{\"kind\": \"token\", \"id\": \"1\", \"name\": \"n\", \"grants\": []}";

    private final Vertx vertx = Vertx.vertx();
    private final AtomicLong nanos = new AtomicLong();
    private final ApiToken token = ApiToken.draw();
    private volatile int status;
    private RemoteRegister register;

    @BeforeEach
    void start() {
        int port = join(vertx.createHttpServer()
                        .requestHandler(request ->
                                request.response().setStatusCode(status).end(CALLER))
                        .listen(0, "127.0.0.1"))
                .actualPort();
        register = new RemoteRegister(
                new Peer(vertx, "mapping-service", URI.create("http://127.0.0.1:" + port)), nanos::get);
    }

    @AfterEach
    void stop() {
        join(vertx.close());
    }

    @Test
    void aYesStandsForAWhileInAnOutage() {
        assertAnswer(503, "unavailable");
        assertAnswer(200, "yes");
        nanos.set(RemoteRegister.MEMORY.toNanos() - 1);
        assertAnswer(503, "yes");
        nanos.incrementAndGet();
        assertAnswer(503, "unavailable");
    }

    @Test
    void aNoHoldsAtOnceAndEndsTheYes() {
        assertAnswer(200, "yes");
        assertAnswer(401, "no");
        assertAnswer(503, "unavailable");
    }

    private void assertAnswer(int reply, String expected) {
        status = reply;
        assertThat(answer(register.holder(token).map(Optional::isPresent))).isEqualTo(expected);
        assertThat(answer(register.isOpen("shop"))).isEqualTo(expected);
    }

    private static String answer(Future<Boolean> asked) {
        return join(asked.map(yes -> yes ? "yes" : "no")
                .otherwise(failure -> ProblemException.hasStatus(failure, 503) ? "unavailable" : failure.toString()));
    }

    private static <T> T join(Future<T> future) {
        return future.toCompletionStage().toCompletableFuture().join();
    }
}
