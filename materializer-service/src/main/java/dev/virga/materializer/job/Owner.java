package dev.virga.materializer.job;

import java.util.UUID;

/** The project that a job or a schedule was made for. Its name may since have passed to another. */
public record Owner(UUID id, String name) {}
