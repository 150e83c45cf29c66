/** How Virga reports a failure. Part of the public API. */
@NullMarked
package dev.virga.error;

import org.jspecify.annotations.NullMarked;
