package dev.virga.mapping.token;

import dev.virga.service.access.Grant;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "token")
@SuppressWarnings("NullAway.Init") // Hibernate sets the fields
class TokenRow {
    @Id
    UUID id;

    String name;
    String hash;
    String makerId;
    String makerName;
    Instant createdAt;

    @Nullable
    Instant expiresAt;

    @Nullable
    Instant lastUsedAt;

    Token summary(List<Grant> grants) {
        return new Token(id, name, grants, makerId, makerName, createdAt, expiresAt, lastUsedAt);
    }
}
