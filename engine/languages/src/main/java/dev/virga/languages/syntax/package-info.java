/** What the languages have in common: templates, literal types and the wording of errors. */
@Internal
@NullMarked
package dev.virga.languages.syntax;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
