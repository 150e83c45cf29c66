/** Child processes that start, stop and die with the command that owns them. */
@Internal
@NullMarked
package dev.virga.cli.process;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
