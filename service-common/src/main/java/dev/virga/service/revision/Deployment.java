package dev.virga.service.revision;

import io.quarkus.runtime.annotations.RegisterForReflection;
import java.util.Map;

/**
 * All that another service needs to serve a project.
 *
 * @param version changes whenever the published revision or a secret does, and is never used twice
 * @param archive the published revision's zip
 */
@RegisterForReflection
@SuppressWarnings("ArrayRecordComponent") // only carried, never compared
public record Deployment(String version, byte[] archive, Map<String, String> secrets) {
    @Override
    public String toString() {
        return version;
    }
}
