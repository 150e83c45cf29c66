/** uri-function-service: the one process of a platform that runs users' plugins and linkers. */
@Internal
@NullMarked
package dev.virga.host;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
