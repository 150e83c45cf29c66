package dev.virga.mapping.user;

import dev.virga.service.access.Grant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A person or a service account of Keycloak. */
public record User(
        String id,

        @Schema(description = "The name with which the user signs in")
        String name,

        @Nullable String fullName,
        @Nullable String email,
        boolean enabled,

        @Schema(description = "The user's own, in the projects of which the caller is an admin")
        List<Grant> grants,

        @Schema(description = "Those that come only from a group or a composite role, and are revoked in Keycloak")
        List<Grant> inheritedGrants) {

    /** Some of the users, in the order of their names. */
    @Schema(name = "UserPage")
    public record Page(
            List<User> users,

            @Schema(description = "The offset of the next page, or null after the last") @Nullable
            Integer next) {}
}
