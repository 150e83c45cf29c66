/** The GREL and IDLab functions that RML mappings call, and the running of nested calls of them as one function. */
@Internal
@NullMarked
package dev.virga.functions.fno;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
