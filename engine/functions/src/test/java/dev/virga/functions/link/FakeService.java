package dev.virga.functions.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLDecoder;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A linking service on loopback that replies as a test tells it to, and notes what it is asked. */
final class FakeService implements AutoCloseable {
    record Request(String method, String uri, Map<String, List<String>> headers, Map<String, String> form) {
        String field(String name) {
            return form.getOrDefault(name, "");
        }
    }

    /** With {@code stalls}, the body's last byte never comes. */
    record Reply(int status, String body, Map<String, String> headers, boolean stalls) {
        static Reply of(int status, String body) {
            return new Reply(status, body, Map.of(), false);
        }

        /** JSON, with apostrophes for quotes. */
        static Reply json(String body) {
            return of(200, body.replace('\'', '"'));
        }
    }

    interface Script {
        Reply to(Request request) throws IOException, InterruptedException;
    }

    final List<Request> requests = new CopyOnWriteArrayList<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final HttpServer server;
    private volatile Script script = request -> Reply.of(404, "");

    FakeService() {
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.setExecutor(threads);
        server.createContext("/", this::handle);
        server.start();
    }

    void replies(Script replies) {
        script = replies;
    }

    URI url(String path) {
        return URI.create("http://127.0.0.1:" + server.getAddress().getPort() + path);
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            Map<String, String> form = Pattern.compile("([^&=]+)=([^&]*)")
                    .matcher(new String(exchange.getRequestBody().readAllBytes(), UTF_8))
                    .results()
                    .collect(Collectors.toMap(
                            field -> field.group(1), field -> URLDecoder.decode(field.group(2), UTF_8)));
            Request request = new Request(
                    exchange.getRequestMethod(),
                    exchange.getRequestURI().toString(),
                    exchange.getRequestHeaders(),
                    form);
            requests.add(request);
            Reply reply = script.to(request);
            reply.headers().forEach(exchange.getResponseHeaders()::add);
            exchange.getResponseHeaders().add("Connection", "close");
            byte[] body = reply.body().getBytes(UTF_8);
            exchange.sendResponseHeaders(reply.status(), body.length + (reply.stalls() ? 1 : 0));
            exchange.getResponseBody().write(body);
            exchange.getResponseBody().flush();
            if (reply.stalls()) {
                Thread.sleep(Long.MAX_VALUE);
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
