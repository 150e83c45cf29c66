/** CSVW's description of a table, as far as reading its cells needs it. */
@Internal
@NullMarked
package dev.virga.model.csvw;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
