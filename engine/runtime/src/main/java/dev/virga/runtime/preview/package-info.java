/** Opens what is right of an unfinished project, and takes a few quads of each rule. */
@Internal
@NullMarked
package dev.virga.runtime.preview;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
