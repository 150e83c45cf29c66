package dev.virga.mapping.store;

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

    UUID version;

    Project summary() {
        return new Project(name, createdAt, published, publishedAt);
    }
}
