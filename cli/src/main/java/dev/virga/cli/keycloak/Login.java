package dev.virga.cli.keycloak;

import org.jspecify.annotations.Nullable;

/** A user of Keycloak. */
public record Login(String name, @Nullable String password) {
    @Override
    public String toString() {
        return name;
    }
}
