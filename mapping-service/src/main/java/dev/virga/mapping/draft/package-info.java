/** Tries out a project as an editor has it, before it is stored. */
@Internal
@NullMarked
package dev.virga.mapping.draft;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
