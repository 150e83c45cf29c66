package dev.virga.dump;

import dev.virga.Report;
import java.util.List;
import java.util.Map;

/** A report as plain data. */
public record Totals(
        long quads,
        long invalidIris,
        long illTypedLiterals,
        List<String> examples,
        Map<String, Long> quadsByRule,
        List<String> warnings)
        implements Report {

    public static final Totals NONE = new Totals(0, 0, 0, List.of(), Map.of(), List.of());
}
