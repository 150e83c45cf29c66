package dev.virga.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * What a project says about how its graph is written out.
 *
 * @param prefixes those of the mappings; where two differ, the earlier mapping's
 * @param inputs the project's own files, which no output may replace
 */
public record Outputs(Map<String, String> prefixes, List<Target> targets, List<Path> inputs) {
    public static final Outputs NONE = new Outputs(Map.of(), List.of(), List.of());
}
