/** Reads term maps, expressions and joins against any logical source, into the body of a rule. */
@Internal
@NullMarked
package dev.virga.languages.rml.term;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
