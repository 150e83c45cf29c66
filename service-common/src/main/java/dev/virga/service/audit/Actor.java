package dev.virga.service.audit;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Who makes a change. The id is stable, and the name is what the caller was called at the time. */
public record Actor(String id, String name) {
    /** {@code project} is null for a change that concerns all projects. */
    public Change did(Action action, @Nullable String project, String target) {
        return new Change(this, action, project, target, Map.of());
    }
}
