package dev.virga.gateway;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import java.util.Objects;

/**
 * Breaks a request to a service off. A reset closes its connection, even if the whole reply has arrived, waits to be
 * read, and another request has taken the connection meanwhile.
 */
final class Forwarded {
    private final Context context = Objects.requireNonNull(Vertx.currentContext());
    private final HttpClientRequest request;
    private final Future<Void> whole;

    Forwarded(HttpClientRequest request, Future<Void> sent) {
        this.request = request;
        whole = request.response().compose(HttpClientResponse::end).compose(read -> sent);
    }

    /** The connection is given back on this context, and only after the reply's end has been queued there. */
    void abandon() {
        context.runOnContext(first -> {
            if (request.response().succeeded()) {
                request.response().result().handler(null).resume();
            }
            context.runOnContext(afterWhatWasQueued -> {
                if (!whole.succeeded()) {
                    request.reset();
                }
            });
        });
    }
}
