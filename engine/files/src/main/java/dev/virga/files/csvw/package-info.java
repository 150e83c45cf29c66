/** Reads the cells of a CSV file as CSVW metadata describes them. */
@Internal
@NullMarked
package dev.virga.files.csvw;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
