package dev.virga.materializer.job;

import io.quarkus.runtime.annotations.RegisterForReflection;
import java.time.Instant;
import java.util.UUID;

/** A schedule, as callers see it. */
@RegisterForReflection
public record Schedule(
        UUID id,
        String cron,
        String timeZone,
        String format,
        String compression,
        boolean strict,
        Instant createdAt,
        Instant nextAt) {}
