package dev.virga.runtime.mediator;

import dev.virga.error.VirgaException;
import java.util.List;

/**
 * What was amiss in a file that could be read.
 *
 * @param repairs what a strict run refuses
 */
public record Remarks(List<VirgaException> repairs, List<String> warnings) {}
