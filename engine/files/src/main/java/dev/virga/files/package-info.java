/** Reads files of every format as streams of records. It holds no rows: the mediator does. */
@Internal
@NullMarked
package dev.virga.files;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
