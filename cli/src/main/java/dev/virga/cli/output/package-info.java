/** Where a result goes: a file that appears whole or not at all, or a stream whose reader may leave. */
@Internal
@NullMarked
package dev.virga.cli.output;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
