/** Expands YARRRML into the triples of RML, which the RML reader turns into rules. */
@Internal
@NullMarked
package dev.virga.languages.yarrrml;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
