/** Entity linking: the linkers, and the ledger that keeps what they and people decide. */
@Internal
@NullMarked
package dev.virga.functions.link;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
