/** Reads RML's logical views, and its collections and containers. */
@Internal
@NullMarked
package dev.virga.languages.rml.view;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
