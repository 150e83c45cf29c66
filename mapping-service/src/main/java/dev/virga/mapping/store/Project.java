package dev.virga.mapping.store;

import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A project, as callers see it. */
public record Project(
        String name,
        Instant createdAt,

        @Schema(description = "The id of the published revision") @Nullable
        String published,

        @Nullable Instant publishedAt,

        @Schema(description = "Whether anyone may see it and query it, with no token")
        boolean anonymous) {}
