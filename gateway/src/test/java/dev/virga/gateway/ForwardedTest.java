package dev.virga.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.PoolOptions;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class ForwardedTest {
    private final Vertx vertx = Vertx.vertx();
    private final Context context = vertx.getOrCreateContext();
    private final BlockingQueue<HttpServerRequest> arrived = new LinkedBlockingQueue<>();
    private HttpClient overOneConnection;

    @BeforeEach
    void listen() throws Exception {
        int port = await(() ->
                        vertx.createHttpServer().requestHandler(arrived::add).listen(0, "127.0.0.1"))
                .actualPort();
        overOneConnection = vertx.createHttpClient(
                new HttpClientOptions().setDefaultHost("127.0.0.1").setDefaultPort(port),
                new PoolOptions().setHttp1MaxSize(1));
    }

    @AfterEach
    void stop() {
        vertx.close();
    }

    @Test
    void aReplyThatHasArrivedLeavesItsConnectionToTheNextRequest() throws Exception {
        Forwarded unread = askAndReadNothing();
        arrived.take().response().end("first");
        Future<String> next = overOneConnection
                .request(HttpMethod.GET, "/")
                .compose(request -> request.send().compose(HttpClientResponse::body))
                .map(String::valueOf);
        HttpServerRequest second = arrived.take();

        unread.abandon();
        for (int turns = 0; turns < 5; turns++) {
            await(Future::succeededFuture);
        }
        second.response().end("second");

        assertThat(await(() -> next)).isEqualTo("second");
    }

    @Test
    void aReplyThatIsUnderWayIsBrokenOff() throws Exception {
        Forwarded unread = askAndReadNothing();
        HttpServerRequest request = arrived.take();
        CompletableFuture<Boolean> closed = new CompletableFuture<>();
        request.connection().closeHandler(none -> closed.complete(true));
        await(() -> request.response().setChunked(true).write("part"));

        unread.abandon();

        assertThat(closed.get()).isTrue();
    }

    private Forwarded askAndReadNothing() throws Exception {
        return await(() -> overOneConnection.request(HttpMethod.GET, "/").map((HttpClientRequest request) -> {
            request.response().onSuccess(HttpClientResponse::pause);
            return new Forwarded(request.exceptionHandler(failure -> {}), request.end());
        }));
    }

    private <T> T await(Supplier<Future<T>> work) throws Exception {
        CompletableFuture<T> result = new CompletableFuture<>();
        context.runOnContext(none -> work.get().onSuccess(result::complete).onFailure(result::completeExceptionally));
        return result.get();
    }
}
