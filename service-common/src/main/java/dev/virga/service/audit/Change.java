package dev.virga.service.audit;

import io.vertx.core.json.Json;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A record for the audit log. Every service writes it with the SQL function {@code mapping.record}, in the transaction
 * that makes the change, so that neither can exist without the other. No part of it may be a secret.
 */
public record Change(Actor actor, Action action, @Nullable String project, String target, Map<String, String> details) {
    /** Adds a detail, unless it is null. */
    public Change with(String name, @Nullable Object value) {
        Map<String, String> more = new LinkedHashMap<>(details);
        if (value != null) {
            more.put(name, value.toString());
        }
        return new Change(actor, action, project, target, more);
    }

    /** The argument of {@code mapping.record}. */
    public static String encode(List<Change> changes) {
        return new JsonArray(changes.stream().map(Change::json).toList()).encode();
    }

    private JsonObject json() {
        return new JsonObject()
                .put("actor_id", actor.id())
                .put("actor_name", actor.name())
                .put("action", action.id())
                .put("project", project)
                // PostgreSQL's text cannot hold a NUL.
                .put("target", target.replace('\0', '\uFFFD'))
                .put("details", Json.encode(details));
    }
}
