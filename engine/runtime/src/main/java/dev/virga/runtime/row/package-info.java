/** Rows of RDF terms as reusable byte buffers: what execution gives and the writers take. */
@Internal
@NullMarked
package dev.virga.runtime.row;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
