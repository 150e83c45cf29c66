package dev.virga.mapping.audit;

import dev.virga.service.audit.Actor;
import io.vertx.core.json.JsonObject;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "audit")
@SuppressWarnings("NullAway.Init") // Hibernate sets the fields
class AuditRow {
    @Id
    long id;

    Instant at;

    String actorId;

    String actorName;

    String action;

    @Nullable
    String project;

    @Nullable
    UUID projectId;

    String target;

    String details;

    AuditRecord summary() {
        Map<String, String> texts = new LinkedHashMap<>();
        new JsonObject(details).forEach(detail -> texts.put(detail.getKey(), (String) detail.getValue()));
        return new AuditRecord(id, at, new Actor(actorId, actorName), action, project, target, texts);
    }
}
