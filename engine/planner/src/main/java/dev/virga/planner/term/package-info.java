/** RDF terms as a static type and a lexical expression, and what can be proved about their text without any data. */
@Internal
@NullMarked
package dev.virga.planner.term;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
