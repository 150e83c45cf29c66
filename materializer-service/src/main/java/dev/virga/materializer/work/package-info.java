/** Runs jobs under a lease, fires schedules, and removes what has expired. */
@Internal
@NullMarked
package dev.virga.materializer.work;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
