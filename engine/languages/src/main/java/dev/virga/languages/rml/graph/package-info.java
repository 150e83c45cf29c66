/** The triples of a mapping with their lines, looked up by names that its vocabularies share. */
@Internal
@NullMarked
package dev.virga.languages.rml.graph;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
