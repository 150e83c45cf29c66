/** The files and database tables that a mapping names as logical sources. */
@Internal
@NullMarked
package dev.virga.languages.rml.source;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
