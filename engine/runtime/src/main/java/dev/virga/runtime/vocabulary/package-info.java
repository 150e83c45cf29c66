/** The classes and properties that a project's rules can give, found without reading any data. */
@Internal
@NullMarked
package dev.virga.runtime.vocabulary;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
