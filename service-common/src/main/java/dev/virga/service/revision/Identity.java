package dev.virga.service.revision;

import io.quarkus.runtime.annotations.RegisterForReflection;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Which project has a name now.
 *
 * @param id tells the project from an earlier one of the same name
 * @param published the id of its published revision
 */
@RegisterForReflection
public record Identity(String name, UUID id, @Nullable String published) {
    public String requirePublished() {
        if (published == null) {
            throw ProjectNames.unpublished(name);
        }
        return published;
    }
}
