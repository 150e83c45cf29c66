package dev.virga.mapping.store;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;
import java.time.Instant;
import org.hibernate.annotations.Immutable;
import org.jspecify.annotations.Nullable;

@Entity
@Immutable
@IdClass(RevisionRow.Key.class)
@Table(name = "revision")
@SuppressWarnings("NullAway.Init") // Hibernate sets the fields
class RevisionRow {
    record Key(String project, String digest) {}

    @Id
    String project;

    @Id
    String digest;

    Instant createdAt;

    byte[] archive;

    @Nullable
    String authorId;

    @Nullable
    String authorName;
}
