/** Measures speed and memory as a user meets them: from {@code virga serve} or {@code materialize} in a process of its own. */
@Internal
@NullMarked
package dev.virga.bench;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
