/** Files whose records are rows under a header: CSV, Excel and Parquet. */
@Internal
@NullMarked
package dev.virga.files.table;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
