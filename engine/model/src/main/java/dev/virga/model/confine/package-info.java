/** What a project may reach on a server: files, databases and hosts. */
@Internal
@NullMarked
package dev.virga.model.confine;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
