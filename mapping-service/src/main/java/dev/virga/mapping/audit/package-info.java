/** The audit log of all services. */
@Internal
@NullMarked
package dev.virga.mapping.audit;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
