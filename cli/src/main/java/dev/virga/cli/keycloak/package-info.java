/** Prepares a Keycloak realm for the platform. */
@Internal
@NullMarked
package dev.virga.cli.keycloak;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
