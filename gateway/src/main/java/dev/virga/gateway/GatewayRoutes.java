package dev.virga.gateway;

import dev.virga.service.http.Browsers;
import dev.virga.service.http.Entrance;
import dev.virga.service.project.RemoteRegister;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;

/** Which service answers what. Nothing outside {@code /api} is passed on, so internal routes are out of reach. */
@Singleton
final class GatewayRoutes {
    private static final String PROJECT = "/api/v1/projects/[^/]+";

    /** For what only reads or writes the catalogue. */
    private static final Duration BRIEF = Duration.ofSeconds(30);

    /** For what works through a user's files or data. */
    private static final Duration LONG = Duration.ofMinutes(9);

    /** query-service limits the time of a query itself. */
    private static final Duration ENDLESS = Duration.ZERO;

    void install(@Observes Router router, Services services) {
        Browsers.install(router, "/api");
        new Entrance(router).requireRoles(new RemoteRegister(services.mapping()));
        router.routeWithRegex(PROJECT + "/(?:sparql|explain|vocabulary|functions/[^/]+/(?:forward|inverse|check))/?")
                .handler(new Proxy(services.query(), ENDLESS));
        router.routeWithRegex(PROJECT + "/functions(?:/.*)?").handler(new Proxy(services.functions(), LONG));
        router.routeWithRegex(PROJECT + "/(?:jobs|schedules)(?:/.*)?")
                .handler(new Proxy(services.materializer(), BRIEF));
        router.putWithRegex(PROJECT + "(?:/published)?/?").handler(new Proxy(services.mapping(), LONG));
        router.postWithRegex(PROJECT + "/revisions/?").handler(new Proxy(services.mapping(), LONG));
        router.postWithRegex(PROJECT + "/draft/.*").handler(new Proxy(services.mapping(), LONG));
        router.route("/api/*").handler(new Proxy(services.mapping(), BRIEF));
        // Ahead of Quarkus's own route, which knows only the gateway.
        router.getWithRegex("/q/openapi(?:\\.json|\\.ya?ml)?").order(-1).handler(new MergedContract(services.all()));
        router.get("/sign-in.json").method(HttpMethod.HEAD).handler(new SignIn());
        new Console().install(router);
    }
}
