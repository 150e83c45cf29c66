package dev.virga.preview;

import dev.virga.error.VirgaException;
import java.util.List;
import org.apache.jena.sparql.core.Quad;

/**
 * A few quads of each rule.
 *
 * @param quads those of one subject stand together
 * @param more false if the rules are known to give no others
 * @param failures of the rules whose sources could not be read
 */
public record Preview(List<Quad> quads, boolean more, List<VirgaException> failures, List<String> warnings) {}
