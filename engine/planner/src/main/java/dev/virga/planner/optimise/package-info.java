/** Small named rewrites of plans, each with the reason why it is sound, under one driver. */
@Internal
@NullMarked
package dev.virga.planner.optimise;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
