package dev.virga.runtime.execute;

import dev.virga.error.SecretMask;
import dev.virga.insight.Explanation.Phase;
import dev.virga.runtime.row.Stopwatch;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** The phases of a query, as an explanation tells them. Those of its sources are named by the session. */
public final class Phases {
    public static final String PARSE = "parse";
    public static final String PLAN = "plan";
    public static final String EXECUTE = "execute";
    public static final String WRITE = "write";
    static final String FUNCTIONS = "functions";

    private Phases() {}

    static List<Phase> of(Stopwatch watch, SecretMask mask) {
        Map<String, Long> nanos = watch.nanos();
        // Only a query that the cache lacks is parsed.
        String plan = nanos.containsKey(PARSE) ? PLAN : PLAN + " (cached)";
        return nanos.entrySet().stream()
                .sorted(Comparator.comparingInt(phase -> rank(phase.getKey())))
                .map(phase -> new Phase(
                        phase.getKey().equals(PLAN) ? plan : mask.apply(phase.getKey()),
                        Math.round(phase.getValue() / 1e3) / 1e3))
                .toList();
    }

    private static int rank(String phase) {
        return switch (phase) {
            case PARSE -> 0;
            case PLAN -> 1;
            case EXECUTE -> 3;
            case WRITE -> 4;
            default -> 2;
        };
    }
}
