/** What the command line and the services see of one source: its tables, some rows, and a mapping to start from. */
@Internal
@NullMarked
package dev.virga.browse;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
