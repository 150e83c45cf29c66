/** Embedded DuckDB, which holds a project's files and the rows that a query draws from several sources, and joins them. */
@Internal
@NullMarked
package dev.virga.runtime.mediator;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
