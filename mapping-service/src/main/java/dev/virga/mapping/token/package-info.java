/** API tokens: the callers that Virga itself keeps. */
@Internal
@NullMarked
package dev.virga.mapping.token;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
