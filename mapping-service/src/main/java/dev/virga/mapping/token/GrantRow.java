package dev.virga.mapping.token;

import dev.virga.service.access.Grant;
import dev.virga.service.access.Role;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "token_grant")
@SuppressWarnings("NullAway.Init") // Hibernate sets the fields
class GrantRow {
    @Id
    UUID id;

    UUID token;
    String role;

    @Nullable
    String project;

    Grant grant() {
        return new Grant(Role.named(role).orElseThrow(), project);
    }
}
