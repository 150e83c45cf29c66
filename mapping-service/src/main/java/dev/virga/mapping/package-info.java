/** The routes of mapping-service: projects, revisions, publishing and secrets. */
@Internal
@NullMarked
package dev.virga.mapping;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
