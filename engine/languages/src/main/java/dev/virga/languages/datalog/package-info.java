/** Reads mappings written as Datalog rules. */
@Internal
@NullMarked
package dev.virga.languages.datalog;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
