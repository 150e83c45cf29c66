/** What tests and benchmarks share: a PostgreSQL, the public data, and comparing answers. It knows no engine. */
@Internal
@NullMarked
package dev.virga.testkit;

import dev.virga.model.Internal;
import org.jspecify.annotations.NullMarked;
