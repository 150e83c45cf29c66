/** Turning an upload into a revision, and checking a revision against its databases. */
@Internal
@NullMarked
package dev.virga.mapping.revision;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
