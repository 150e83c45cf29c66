package dev.virga.mapping.store;

import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** An entry in a project's history. */
@Schema(requiredProperties = {"id", "createdAt", "published"})
public record Revision(String id, Instant createdAt, boolean published) {}
