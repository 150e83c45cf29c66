/** Databases: their pools, their metadata, and the cursors of one piece of work. */
@Internal
@NullMarked
package dev.virga.runtime.source;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
