/** The commands and their options. An {@code IOException} that reaches {@code Main} is shown to the user as it is. */
@Internal
@NullMarked
package dev.virga.cli;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
