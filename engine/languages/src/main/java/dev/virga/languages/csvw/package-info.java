/** Reads CSVW metadata, as a mapping in itself or as the description of a file that another mapping reads. */
@Internal
@NullMarked
package dev.virga.languages.csvw;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
