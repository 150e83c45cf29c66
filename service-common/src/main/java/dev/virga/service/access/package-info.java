/** Who calls, and what each caller may do. */
@Internal
@NullMarked
package dev.virga.service.access;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
