/** The routes of materializer-service: jobs, their events and output, and schedules. */
@Internal
@NullMarked
package dev.virga.materializer;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
