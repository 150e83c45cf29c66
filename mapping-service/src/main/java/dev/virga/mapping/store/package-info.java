/** The catalogue in PostgreSQL. Every change to a project is one transaction that holds its row's lock. */
@Internal
@NullMarked
package dev.virga.mapping.store;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
