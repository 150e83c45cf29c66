/** The link ledgers in PostgreSQL, and the routes by which people review them. */
@Internal
@NullMarked
package dev.virga.host.ledger;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
