/** How much work a service takes on, from whom, and for how long it waits for a client. */
@Internal
@NullMarked
package dev.virga.service.admission;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
