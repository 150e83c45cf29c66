/** Virga as its users meet it: the launcher, the commands and the HTTP API, as real processes over PostgreSQL. */
@Internal
@NullMarked
package dev.virga.system;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
