/** Reads and validates R2RML, and RML in both of its vocabularies. */
@Internal
@NullMarked
package dev.virga.languages.rml;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
