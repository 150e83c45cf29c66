/**
 * Fits the rules to what the data is like: which references have several values, which types and language tags occur, and which
 * keys hold. The planner then sees only flat tables and terms of known types.
 */
@Internal
@NullMarked
package dev.virga.runtime.specialise;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
