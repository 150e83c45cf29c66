/** What the command line and the services need to steer a dump: its outlets, progress and checkpoints. */
@Internal
@NullMarked
package dev.virga.dump;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
