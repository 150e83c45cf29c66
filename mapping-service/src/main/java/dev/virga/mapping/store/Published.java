package dev.virga.mapping.store;

import dev.virga.service.audit.Actor;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The publication that stands. */
@Schema(requiredProperties = {"revision", "publishedAt"})
public record Published(
        String revision,
        @Nullable Instant publishedAt,

        @Schema(description = "Null if it is not known") @Nullable
        Actor publishedBy) {}
