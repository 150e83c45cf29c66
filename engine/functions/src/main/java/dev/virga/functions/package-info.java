/** Loads the URI functions that a project declares. */
@Internal
@NullMarked
package dev.virga.functions;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
