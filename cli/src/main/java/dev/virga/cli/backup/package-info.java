/** Copies all that a platform has stored into one file, and back. docs/backup.md gives the format. */
@Internal
@NullMarked
package dev.virga.cli.backup;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
