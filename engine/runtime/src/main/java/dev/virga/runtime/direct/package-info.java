/** The W3C's Direct Mapping of a source, written as Datalog for a person to edit. */
@Internal
@NullMarked
package dev.virga.runtime.direct;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
