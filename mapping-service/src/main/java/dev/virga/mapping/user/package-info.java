/** Keycloak's users, and the roles that they hold. */
@Internal
@NullMarked
package dev.virga.mapping.user;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
