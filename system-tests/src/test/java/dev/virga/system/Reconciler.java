package dev.virga.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.jena.atlas.json.JSON;

/** A reconciliation service on loopback. It links a value by its length, and is the surer the longer that is. */
final class Reconciler implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();

    final List<String> asked = new CopyOnWriteArrayList<>();

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final String url = "http://127.0.0.1:" + server.getAddress().getPort() + "/";

    Reconciler() throws IOException {
        server.createContext("/", this::answer);
        server.start();
    }

    String definition() {
        return "{ kind: reconcile, url: '" + url + "' }";
    }

    private void answer(HttpExchange exchange) throws IOException {
        ObjectNode reply = JSON.createObjectNode();
        if (exchange.getRequestMethod().equals("GET")) {
            reply.put("name", "lengths").put("identifierSpace", "http://link.test/");
        } else {
            String form = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
            for (Map.Entry<String, JsonNode> query : JSON.readTree(
                            URLDecoder.decode(form.substring("queries=".length()), UTF_8))
                    .properties()) {
                String value = query.getValue().path("query").asText();
                asked.add(value);
                reply.putObject(query.getKey())
                        .putArray("result")
                        .addObject()
                        .put("id", Integer.toString(value.length()))
                        .put("name", "a length")
                        .put("score", value.length())
                        .put("match", true);
            }
        }
        exchange.getResponseHeaders().set("Content-Type", "application/json");
        exchange.sendResponseHeaders(200, 0);
        JSON.writeValue(exchange.getResponseBody(), reply);
    }

    void stop() {
        server.stop(0);
    }

    @Override
    public void close() {
        stop();
    }
}
