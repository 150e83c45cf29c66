/** The files of a new project over a database. */
@Internal
@NullMarked
package dev.virga.cli.bootstrap;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
