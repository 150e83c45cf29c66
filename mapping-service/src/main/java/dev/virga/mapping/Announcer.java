package dev.virga.mapping;

import dev.virga.service.Environment;
import dev.virga.service.http.Peer;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.container.ContainerResponseContext;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;
import org.jspecify.annotations.Nullable;

/**
 * Has query-service drop its copy of a project before a change is acknowledged. It falls back on that copy while the
 * catalogue is away, and would otherwise answer from a revision that the caller knows to be replaced.
 */
@Startup
@ApplicationScoped // so made late: Quarkus sets its filters up before there is a Vert.x
class Announcer {
    private static final Set<HttpMethod> CHANGES = Set.of(HttpMethod.PUT, HttpMethod.DELETE);
    private static final Pattern DEPLOYED = Pattern.compile("/api/v1/projects/([^/]+)(/published|/secrets.*)?/?");
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private final @Nullable Peer queryService;
    private final Map<String, String> headers = Map.of(
            "Authorization",
            "Bearer " + Environment.required("VIRGA_SERVICE_TOKEN").strip());

    Announcer(Vertx vertx) {
        queryService = Environment.optional("VIRGA_QUERY_URL").isPresent() ? new Peer(vertx, "query") : null;
    }

    @ServerResponseFilter
    Uni<Void> announce(RoutingContext request, ContainerResponseContext reply) {
        Matcher path = DEPLOYED.matcher(request.normalizedPath());
        if (queryService == null
                || reply.getStatus() / 100 != 2
                || !CHANGES.contains(request.request().method())
                || !path.matches()) {
            return Uni.createFrom().voidItem();
        }
        // The change stands whatever comes of this, and a query-service that is down has no copy.
        return Uni.createFrom()
                .completionStage(queryService
                        .send(
                                HttpMethod.DELETE,
                                "/internal/copies/" + path.group(1),
                                headers,
                                Buffer.buffer(),
                                PATIENCE)
                        .otherwiseEmpty()
                        .toCompletionStage())
                .replaceWithVoid();
    }
}
