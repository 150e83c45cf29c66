package dev.virga.service.project;

import dev.virga.service.revision.Deployment;
import java.time.Duration;

/** Knows what is published. It fails with a 404 problem if nothing is, and with a 503 problem if it cannot tell. */
public interface Catalogue {
    /** The {@link Deployment#version} alone, which is cheap enough to ask before every query. */
    String version(String project, Duration patience);

    Deployment deployment(String project);
}
