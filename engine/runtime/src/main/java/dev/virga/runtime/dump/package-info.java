/** Writes the whole graph in bounded memory: one reading of each source, and then partitions that share no quad. */
@Internal
@NullMarked
package dev.virga.runtime.dump;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
