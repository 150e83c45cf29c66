/** Leads from a document to its records, and from those to the records and values inside them. */
@Internal
@NullMarked
package dev.virga.files.nesting;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
