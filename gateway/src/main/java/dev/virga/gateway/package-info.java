/** The one public door: it checks the token, and streams each request to the service that owns it. */
@Internal
@NullMarked
package dev.virga.gateway;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
