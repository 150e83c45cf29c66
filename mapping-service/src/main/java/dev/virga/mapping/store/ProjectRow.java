package dev.virga.mapping.store;

import dev.virga.service.audit.Actor;
import dev.virga.service.revision.ProjectNames;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "project")
@SuppressWarnings("NullAway.Init") // Hibernate sets the fields
class ProjectRow {
    @Id
    String name;

    UUID id;

    Instant createdAt;

    @Nullable
    String published;

    @Nullable
    Instant publishedAt;

    @Nullable
    String publisherId;

    @Nullable
    String publisherName;

    UUID version;
    boolean anonymous;

    Published publication() {
        if (published == null) {
            throw ProjectNames.unpublished(name);
        }
        return new Published(published, publishedAt, actor(publisherId, publisherName));
    }

    static @Nullable Actor actor(@Nullable String id, @Nullable String name) {
        return id == null || name == null ? null : new Actor(id, name);
    }

    Project summary() {
        return new Project(name, createdAt, published, publishedAt, anonymous);
    }
}
