package dev.virga.service.access;

import io.quarkus.runtime.annotations.RegisterForReflection;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A role, for one project or for all. */
@RegisterForReflection
@Schema(requiredProperties = {"role", "project"})
public record Grant(
        Role role,

        @Schema(description = "Null for all projects", nullable = true) @Nullable
        String project) {

    /** Reads the name of a role in Keycloak, such as {@code reader} or {@code editor:peaks}. */
    public static Optional<Grant> parse(String roleName) {
        String[] parts = roleName.split(":", 2);
        return Role.named(parts[0]).map(role -> new Grant(role, parts.length == 1 ? null : parts[1]));
    }

    /** The inverse of {@link #parse}. */
    public String roleName() {
        return project == null ? role.id() : role.id() + ":" + project;
    }

    boolean covers(Role needed, @Nullable String wanted) {
        return role.includes(needed) && (project == null || project.equals(wanted));
    }
}
