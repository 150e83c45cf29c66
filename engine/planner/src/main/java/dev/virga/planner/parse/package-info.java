/** From the text of a SPARQL query to the algebra of the solutions that its answer is made from. */
@Internal
@NullMarked
package dev.virga.planner.parse;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
