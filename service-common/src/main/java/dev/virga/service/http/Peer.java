package dev.virga.service.http;

import dev.virga.model.Budget;
import dev.virga.service.Environment;
import dev.virga.service.problem.ProblemCode;
import dev.virga.service.problem.ProblemException;
import io.vertx.core.Future;
import io.vertx.core.MultiMap;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClosedException;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jboss.logging.Logger;

/** Another service of the platform. A call that cannot reach it fails with a 503 problem. */
public final class Peer {
    /** A query holds a connection for as long as it runs, and must not make the next one wait. */
    private static final int MAX_CONNECTIONS = 4096;

    private static final int CONNECT_MILLIS = 5000;
    private static final Duration PROBE_INTERVAL = Duration.ofSeconds(5);
    private static final Duration PROBE_PATIENCE = Duration.ofSeconds(20);
    private static final Logger LOG = Logger.getLogger(Peer.class);

    private final String name;
    private final HttpClient client;
    private final AtomicBoolean answering = new AtomicBoolean();

    public record Reply(int status, Buffer body) {}

    /** The peer that is called {@code role}-service, and whose address is in {@code VIRGA_ROLE_URL}. */
    public Peer(Vertx vertx, String role) {
        this(
                vertx,
                role + "-service",
                address("VIRGA_" + role.toUpperCase(Locale.ROOT).replace('-', '_') + "_URL"));
    }

    public Peer(Vertx vertx, String name, URI address) {
        boolean secure = address.getScheme().equals("https");
        HttpClientOptions options = new HttpClientOptions()
                .setSsl(secure)
                .setDefaultHost(address.getHost())
                .setDefaultPort(address.getPort() >= 0 ? address.getPort() : secure ? 443 : 80)
                .setConnectTimeout(CONNECT_MILLIS);
        this.name = name;
        client = vertx.createHttpClient(options, new PoolOptions().setHttp1MaxSize(MAX_CONNECTIONS));
    }

    public String name() {
        return name;
    }

    public Future<HttpClientRequest> request(HttpMethod method, String uri, MultiMap headers) {
        RequestOptions options =
                new RequestOptions().setMethod(method).setURI(uri).setHeaders(headers);
        // The pool may hand out a connection that is just closing. Nothing has been sent then.
        return client.request(options)
                .recover(failure ->
                        failure instanceof HttpClosedException ? client.request(options) : Future.failedFuture(failure))
                .onSuccess(request -> request.response().onSuccess(response -> answering.set(true)))
                .recover(this::lost);
    }

    public Future<Reply> get(String uri, Map<String, String> headers, Duration patience) {
        return send(HttpMethod.GET, uri, headers, Buffer.buffer(), patience);
    }

    /** Reads a whole reply, and gives up when the peer is silent for longer than {@code patience}. */
    public Future<Reply> send(
            HttpMethod method, String uri, Map<String, String> headers, Buffer body, Duration patience) {
        return request(method, uri, MultiMap.caseInsensitiveMultiMap().addAll(headers))
                .compose(request -> request.idleTimeout(patience.toMillis())
                        .send(body)
                        .compose(response -> response.body().map(read -> new Reply(response.statusCode(), read))))
                .recover(this::lost);
    }

    /** For a worker thread, which it blocks. */
    public Reply await(Future<Reply> reply) {
        return await(reply.toCompletionStage().toCompletableFuture());
    }

    /** It ends early if the query that waits is stopped. */
    private <T> T await(CompletableFuture<T> result) {
        try {
            return Budget.current().<T, ExecutionException>waitFor(result::get);
        } catch (ExecutionException e) {
            throw unavailable();
        }
    }

    /** The same for work that may rightly be slow: it gives up early only if the peer answers nothing else either. */
    public Reply awaitWhileAlive(Future<Reply> reply) {
        CompletableFuture<Boolean> ended =
                reply.map(true).otherwise(true).toCompletionStage().toCompletableFuture();
        while (!await(ended.copy().completeOnTimeout(false, PROBE_INTERVAL.toMillis(), TimeUnit.MILLISECONDS))) {
            // Any status will do, and this one needs no worker.
            await(get("/", Map.of(), PROBE_PATIENCE));
        }
        return await(reply);
    }

    public ProblemException unavailable() {
        return ProblemCode.SERVICE_UNAVAILABLE.exception(name + " does not answer; try again shortly");
    }

    public ProblemException refusesToken() {
        return ProblemCode.SERVICE_UNAVAILABLE.exception(
                name + " refuses the service token; give every service the same VIRGA_SERVICE_TOKEN");
    }

    /** Logs the start of an outage, but not each call during it, nor the wait for a peer that is still starting. */
    private <T> Future<T> lost(Throwable cause) {
        if (answering.getAndSet(false)) {
            LOG.warnf("%s has stopped answering: %s", name, cause.getMessage());
        }
        return Future.failedFuture(unavailable());
    }

    private static URI address(String variable) {
        String refusal = variable + " must be an address such as http://127.0.0.1:8081, with no path";
        try {
            URI address = new URI(Environment.required(variable));
            if (address.getHost() == null || !address.toString().matches("https?://[^/]+/?")) {
                throw Environment.refusal(refusal);
            }
            return address;
        } catch (URISyntaxException e) {
            throw Environment.refusal(refusal);
        }
    }
}
