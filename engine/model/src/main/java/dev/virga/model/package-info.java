/** The one model that every mapping language is read into: projects, rules, term maps and URI functions. */
@Internal
@NullMarked
package dev.virga.model;

import org.jspecify.annotations.NullMarked;
