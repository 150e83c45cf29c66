/** The platform on one machine: its data folder, its PostgreSQL, its services and its example. */
@Internal
@NullMarked
package dev.virga.cli.platform;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
