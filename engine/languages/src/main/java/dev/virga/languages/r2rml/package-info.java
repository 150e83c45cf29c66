/** Reads and validates R2RML documents. */
@Internal
@NullMarked
package dev.virga.languages.r2rml;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
