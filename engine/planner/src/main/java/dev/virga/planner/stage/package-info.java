/**
 * What one SQL statement cannot do: calling URI functions, and reading several sources. Functions become tables, and each
 * source's part of a plan becomes a table of the mediator, until one statement is left.
 */
@Internal
@NullMarked
package dev.virga.planner.stage;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
