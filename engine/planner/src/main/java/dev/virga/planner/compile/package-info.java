/** Checks a project's rules against its sources' metadata, once, and indexes them as typed quads over scans. */
@Internal
@NullMarked
package dev.virga.planner.compile;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
