package dev.virga.gateway;

import dev.virga.service.http.Peer;
import io.vertx.core.Vertx;
import jakarta.inject.Singleton;
import java.util.List;

/** The services behind the gateway. */
@Singleton
final class Services {
    private final Peer mapping;
    private final Peer query;
    private final Peer functions;
    private final Peer materializer;

    Services(Vertx vertx) {
        mapping = new Peer(vertx, "mapping");
        query = new Peer(vertx, "query");
        functions = new Peer(vertx, "uri-function");
        materializer = new Peer(vertx, "materializer");
    }

    Peer mapping() {
        return mapping;
    }

    Peer query() {
        return query;
    }

    Peer functions() {
        return functions;
    }

    Peer materializer() {
        return materializer;
    }

    List<Peer> all() {
        return List.of(mapping, query, functions, materializer);
    }
}
