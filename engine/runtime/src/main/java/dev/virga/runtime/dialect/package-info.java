/** PostgreSQL: how plans are written in its SQL, and how its values become lexical forms. */
@Internal
@NullMarked
package dev.virga.runtime.dialect;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
