/** Runs programs: statements on cursors, straight to bytes where it can, and Jena's operators above them where it must. */
@Internal
@NullMarked
package dev.virga.runtime.execute;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
