package dev.virga.mapping.store;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.hibernate.annotations.Immutable;

@Entity
@Immutable
@Table(name = "revision")
@SuppressWarnings("NullAway.Init") // Hibernate sets the fields
class RevisionRow {
    @Id
    String project;

    @Id
    String digest;

    Instant createdAt;

    byte[] archive;
}
