package dev.virga.mapping.audit;

import dev.virga.service.audit.Action;
import dev.virga.service.audit.Actor;
import java.time.Instant;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** One change, as callers see it. */
public record AuditRecord(
        long id,
        Instant at,
        Actor actor,
        @Schema(implementation = Action.class) String action,

        @Schema(description = "Null for a change that concerns all projects") @Nullable
        String project,

        @Schema(description = "What was changed: an id, a secret's name, or a link's value")
        String target,

        Map<String, String> details) {}
