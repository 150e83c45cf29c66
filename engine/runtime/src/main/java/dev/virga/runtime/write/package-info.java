/** Streams rows to bytes in every result and RDF format, in constant memory. */
@Internal
@NullMarked
package dev.virga.runtime.write;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
