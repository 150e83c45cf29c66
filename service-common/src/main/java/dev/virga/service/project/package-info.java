/** The projects that a service holds open, and how it learns which revisions are published. */
@Internal
@NullMarked
package dev.virga.service.project;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
