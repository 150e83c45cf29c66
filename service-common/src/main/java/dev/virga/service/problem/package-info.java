/** Failures as RFC 9457 problems, whoever raised them. */
@Internal
@NullMarked
package dev.virga.service.problem;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
