package dev.virga.mapping.token;

import dev.virga.service.access.Caller;
import dev.virga.service.access.Grant;
import dev.virga.service.access.Role;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** An API token, without its secret. */
public record Token(
        UUID id,
        String name,

        @Schema(description = "Empty once all of its projects have been deleted")
        List<Grant> grants,

        String makerId,
        String makerName,
        Instant createdAt,
        @Nullable Instant expiresAt,

        @Schema(description = "To the minute") @Nullable Instant lastUsedAt) {

    Caller holder() {
        return new Caller(Caller.Kind.TOKEN, id.toString(), name, grants, expiresAt);
    }

    /** A token that reaches beyond an admin's projects is not theirs to see, nor to revoke. */
    boolean answersTo(Caller caller) {
        return grants.isEmpty()
                ? caller.may(Role.ADMIN, null) || caller.id().equals(makerId)
                : grants.stream().allMatch(grant -> caller.may(Role.ADMIN, grant.project()));
    }
}
