package dev.virga.mapping.store;

import dev.virga.service.audit.Actor;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** An entry in a project's history. */
public record Revision(
        String id,
        Instant createdAt,
        boolean published,

        @Schema(description = "Who stored it first; null if that is not known") @Nullable
        Actor author) {}
