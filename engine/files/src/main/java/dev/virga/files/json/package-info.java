/** Reads JSON and JSON Lines through JSONPath, holding one record at a time where the iterator allows. */
@Internal
@NullMarked
package dev.virga.files.json;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
