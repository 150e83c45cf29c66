package dev.virga.service.audit;

import dev.virga.service.http.Precondition;
import io.vertx.ext.web.RoutingContext;

/** Who asks for a change, and on what condition. */
public record Edit(Actor actor, Precondition condition) {
    public static Edit of(RoutingContext request) {
        return new Edit(Actor.of(request), Precondition.of(request));
    }
}
