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

    Services(Vertx vertx) {
        mapping = new Peer(vertx, "mapping");
        query = new Peer(vertx, "query");
    }

    Peer mapping() {
        return mapping;
    }

    Peer query() {
        return query;
    }

    List<Peer> all() {
        return List.of(mapping, query);
    }
}
