/** The routes of query-service, which either serves the published projects or stands alone. */
@Internal
@NullMarked
package dev.virga.query;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
