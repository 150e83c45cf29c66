/** What the services write to the audit log. */
@Internal
@NullMarked
package dev.virga.service.audit;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
