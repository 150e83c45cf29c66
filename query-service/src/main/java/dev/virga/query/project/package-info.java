/** The open engines, each kept for as long as it is current or in use. */
@Internal
@NullMarked
package dev.virga.query.project;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
