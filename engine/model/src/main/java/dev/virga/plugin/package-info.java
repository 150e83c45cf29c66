/** What a URI function of the kind {@code java} implements. */
@NullMarked
package dev.virga.plugin;

import org.jspecify.annotations.NullMarked;
