/** What a request passes before its route, and how one service calls another. */
@Internal
@NullMarked
package dev.virga.service.http;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
