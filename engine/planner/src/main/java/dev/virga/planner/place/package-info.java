/** Decides what runs where: each operator goes to the database if SQL is exact for it, and otherwise to Jena. */
@Internal
@NullMarked
package dev.virga.planner.place;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
