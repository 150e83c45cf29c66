package dev.virga.service.audit;

import dev.virga.service.access.Caller;
import io.quarkus.runtime.annotations.RegisterForReflection;
import io.vertx.ext.web.RoutingContext;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Who makes a change. The id is stable, and the name is what the caller was called at the time. */
@RegisterForReflection
@Schema(requiredProperties = {"id", "name"})
public record Actor(String id, String name) {
    public static Actor of(RoutingContext request) {
        Caller caller = Caller.of(request);
        return new Actor(caller.id(), caller.name());
    }

    /** {@code project} is null for a change that concerns all projects. */
    public Change did(Action action, @Nullable String project, String target) {
        return new Change(this, action, project, target, Map.of());
    }
}
