/** What an editor is shown of a mapping as it is written. */
@Internal
@NullMarked
package dev.virga.preview;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
