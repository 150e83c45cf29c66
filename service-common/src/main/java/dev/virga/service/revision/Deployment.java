package dev.virga.service.revision;

import io.quarkus.runtime.annotations.RegisterForReflection;
import java.util.Map;
import java.util.UUID;

/**
 * All that another service needs to serve a project.
 *
 * @param project tells the project from an earlier one of the same name
 * @param version changes whenever the published revision or a secret does, and is never used twice
 * @param archive the published revision's zip
 * @param draft whether it is only being tried, so that its linkers must leave the project's ledgers as they are
 */
@RegisterForReflection
@SuppressWarnings("ArrayRecordComponent") // only carried, never compared
public record Deployment(UUID project, String version, byte[] archive, Map<String, String> secrets, boolean draft) {
    public Deployment(UUID project, String version, byte[] archive, Map<String, String> secrets) {
        this(project, version, archive, secrets, false);
    }

    public Deployment with(byte[] files) {
        return new Deployment(project, version, files, secrets, draft);
    }

    /** Under a version of its own, so that no service takes it for the one that is then published. */
    public Deployment asDraft() {
        return new Deployment(project, UUID.randomUUID().toString(), archive, secrets, true);
    }

    @Override
    public String toString() {
        return version;
    }
}
