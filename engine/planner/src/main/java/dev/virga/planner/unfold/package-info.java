/**
 * SPARQL's operators over branches: relational plans with terms on top. Terms are never built inside a plan, and unions
 * stay above joins, so that joins become column equalities.
 */
@Internal
@NullMarked
package dev.virga.planner.unfold;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
