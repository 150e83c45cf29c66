/** The routes that call a function of any kind, just as a query would. */
@Internal
@NullMarked
package dev.virga.query.function;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
