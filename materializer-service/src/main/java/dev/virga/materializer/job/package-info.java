/** What a job and a schedule are, and their rows in PostgreSQL. */
@Internal
@NullMarked
package dev.virga.materializer.job;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
