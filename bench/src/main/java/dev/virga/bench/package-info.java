/** Measures speed and memory as a user meets them: over HTTP, from {@code virga serve} in a process of its own. */
@Internal
@NullMarked
package dev.virga.bench;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
