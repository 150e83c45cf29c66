/** A revision of a project, as a zip, as a folder, and as it travels between services. */
@Internal
@NullMarked
package dev.virga.service.revision;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
