/** A project's URI functions over its sources: one way to run every kind, and the check against real values. */
@Internal
@NullMarked
package dev.virga.runtime.function;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
