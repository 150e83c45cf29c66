/** Reads Ontop's own mapping language, in which a Turtle-like target is filled from the rows of an SQL query. */
@Internal
@NullMarked
package dev.virga.languages.obda;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
