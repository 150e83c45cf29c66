/** How the other services call the functions that uri-function-service hosts. */
@Internal
@NullMarked
package dev.virga.service.function;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
