/** What the facade tells about a project and its queries. The HTTP API gives these records as they are. */
@Internal
@NullMarked
package dev.virga.insight;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
