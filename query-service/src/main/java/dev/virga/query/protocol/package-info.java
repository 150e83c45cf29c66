/** The SPARQL 1.1 Protocol: reading a request, choosing a format and streaming the answer. */
@Internal
@NullMarked
package dev.virga.query.protocol;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
