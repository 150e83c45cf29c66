/** What every service needs in order to start. */
@Internal
@NullMarked
package dev.virga.service;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
