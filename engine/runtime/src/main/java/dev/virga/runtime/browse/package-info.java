/** Finds the tables of a database or a file, and reads their first rows. */
@Internal
@NullMarked
package dev.virga.runtime.browse;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
