package dev.virga.cli.keycloak;

import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the operator wants of a realm.
 *
 * @param platforms the addresses at which browsers reach the platform, with no slash at the end
 * @param clientSecret none to keep the one that there is, or to let Keycloak make one
 */
public record RealmPlan(
        String name,
        List<URI> platforms,
        @Nullable String clientSecret,
        @Nullable Login firstAdmin) {
    @Override
    public String toString() {
        return name;
    }
}
