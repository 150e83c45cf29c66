/** Sends a project to a running platform, through its HTTP API. */
@Internal
@NullMarked
package dev.virga.cli.publish;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
