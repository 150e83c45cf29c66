package dev.virga.mapping.revision;

import dev.virga.Virga;
import dev.virga.languages.project.ShownVariables;
import dev.virga.model.FunctionHost;
import dev.virga.service.Environment;
import dev.virga.service.revision.Confinements;
import java.nio.file.Path;
import java.util.Map;

/** A project as query-service would open it. The secrets are the only variables that it sees. */
public record Confined(Path folder, Map<String, String> secrets, FunctionHost functions) {
    /** For whatever gives terms of the graph, which are never redacted, and so must hold no credential. */
    public Virga.Builder graph() {
        ShownVariables.refuseCredentials(folder, secrets);
        return sources();
    }

    public Virga.Builder sources() {
        return Virga.builder()
                .limits(Environment.limits())
                .project(folder)
                .confined(Confinements.operators(), functions)
                .variables(secrets);
    }

    /** Without the secrets. */
    @Override
    public String toString() {
        return folder.toString();
    }
}
