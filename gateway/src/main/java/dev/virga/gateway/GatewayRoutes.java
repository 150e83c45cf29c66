package dev.virga.gateway;

import dev.virga.service.http.Entrance;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** Which service answers what. Nothing outside {@code /api} is passed on, so internal routes are out of reach. */
@Singleton
final class GatewayRoutes {
    void install(@Observes Router router, Services services) {
        new Entrance(router).requireAdminToken();
        router.routeWithRegex("/api/v1/projects/[^/]+/(?:sparql|explain)/?").handler(new Proxy(services.query()));
        router.route("/api/*").handler(new Proxy(services.mapping()));
        // Ahead of Quarkus's own route, which knows only the gateway.
        router.getWithRegex("/q/openapi(?:\\.json|\\.ya?ml)?").order(-1).handler(new MergedContract(services.all()));
        router.get("/").handler(context -> context.redirect("q/swagger-ui/"));
    }
}
