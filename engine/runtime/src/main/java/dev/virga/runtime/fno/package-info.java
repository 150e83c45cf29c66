/** Rewrites the rules that call FnO functions into rules that the planner can compile. */
@Internal
@NullMarked
package dev.virga.runtime.fno;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
