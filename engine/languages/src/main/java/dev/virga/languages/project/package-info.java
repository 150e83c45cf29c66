/** Reads virga.yaml and the mappings that it or the command line names into one project. */
@Internal
@NullMarked
package dev.virga.languages.project;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
