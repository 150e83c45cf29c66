package dev.virga.mapping.token;

import dev.virga.service.access.Caller;
import dev.virga.service.access.Grant;
import dev.virga.service.access.Role;
import dev.virga.service.problem.ProblemCode;
import dev.virga.service.revision.ProjectNames;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** What a caller asks a new token to be. */
@Schema(requiredProperties = {"name", "grants"})
public record TokenRequest(
        @Schema(description = "What the token is for; the audit log shows it", minLength = 1, maxLength = MOST)
        @Nullable
        String name,

        @Schema(description = "The maker must be an admin wherever these reach", minItems = 1, maxItems = MOST)
        @Nullable
        List<Grant> grants,

        @Schema(description = "Null for never", nullable = true) @Nullable
        Instant expiresAt) {

    private static final int MOST = 100;
    private static final Instant END_OF_TIME = Instant.parse("9999-12-31T23:59:59Z");

    /** The token that this maker gets, or else a problem. */
    Token madeBy(Caller maker, Instant now) {
        if (name == null || name.isBlank() || !name.matches("\\P{C}{1," + MOST + "}")) {
            throw ProblemCode.BAD_REQUEST.exception("give the token a name of up to " + MOST + " printable characters");
        }
        return new Token(
                UUID.randomUUID(),
                name.strip(),
                grantsFrom(maker),
                maker.id(),
                maker.name(),
                now.truncatedTo(ChronoUnit.MICROS),
                expiry(maker, now),
                null);
    }

    private List<Grant> grantsFrom(Caller maker) {
        if (grants == null || grants.isEmpty() || grants.size() > MOST) {
            throw ProblemCode.BAD_REQUEST.exception("give the token from 1 to " + MOST
                    + " grants, as in \"grants\": [{\"role\": \"reader\", \"project\": \"NAME\"}]");
        }
        List<Grant> checked = new ArrayList<>();
        for (Grant grant : grants) {
            if (grant == null || grant.role() == null) {
                throw ProblemCode.BAD_REQUEST.exception("each grant needs a role: reader, editor or admin");
            }
            String project = grant.project();
            maker.require(Role.ADMIN, project == null ? null : ProjectNames.checked(project));
            checked.add(grant);
        }
        return checked.stream().distinct().toList();
    }

    /** An API token cannot outlive its own expiry through a token that it makes. */
    private @Nullable Instant expiry(Caller maker, Instant now) {
        if (expiresAt != null && (!expiresAt.isAfter(now) || expiresAt.isAfter(END_OF_TIME))) {
            throw ProblemCode.BAD_REQUEST.exception(
                    "expiresAt must lie in the future, before the year 10000; leave it out for a token that never expires");
        }
        Instant limit = maker.kind() == Caller.Kind.TOKEN ? maker.expiresAt() : null;
        if (limit != null && (expiresAt == null || expiresAt.isAfter(limit))) {
            throw ProblemCode.FORBIDDEN.exception(
                    "your own token expires at " + limit + ", so give an expiresAt that is no later");
        }
        return expiresAt == null ? null : expiresAt.truncatedTo(ChronoUnit.MICROS);
    }
}
