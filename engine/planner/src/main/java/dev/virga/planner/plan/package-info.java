/** The relational plan: an immutable tree of seven nodes over five kinds of expression, with SQL's NULL. */
@Internal
@NullMarked
package dev.virga.planner.plan;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
