/** Virga as a library. Start at {@link dev.virga.Virga}. This package and {@code dev.virga.error} are the public API. */
@NullMarked
package dev.virga;

import org.jspecify.annotations.NullMarked;
