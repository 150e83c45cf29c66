package dev.virga.service.http;

import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import java.util.UUID;

/** What was read or made, with the version that a later {@link Precondition} can name. */
public record Tagged<T>(T value, UUID version) {
    /** Gives the reply its ETag, and returns the value for its body. */
    public T announce(RoutingContext request) {
        announce(request, version);
        return value;
    }

    public static void announce(RoutingContext request, UUID version) {
        request.response().putHeader(HttpHeaders.ETAG, Precondition.tag(version));
    }
}
