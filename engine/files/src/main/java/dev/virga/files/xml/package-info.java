/** Reads XML through XPath, a part of the document at a time where the expressions allow. It fetches nothing. */
@Internal
@NullMarked
package dev.virga.files.xml;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
