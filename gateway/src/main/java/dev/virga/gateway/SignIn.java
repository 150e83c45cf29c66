package dev.virga.gateway;

import dev.virga.service.Environment;
import io.vertx.core.Handler;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;

/** Tells a browser, which has no token yet, where to get one. */
final class SignIn implements Handler<RoutingContext> {
    private final String body = Environment.optional("VIRGA_OIDC_ISSUER")
            .map(issuer -> JsonObject.of("issuer", issuer.strip().replaceFirst("/+$", ""), "clientId", "virga-console"))
            .orElseGet(JsonObject::new)
            .encode();

    @Override
    public void handle(RoutingContext context) {
        context.response()
                .putHeader(HttpHeaders.CONTENT_TYPE, "application/json")
                .putHeader(HttpHeaders.CACHE_CONTROL, "no-cache")
                .end(body);
    }
}
