package dev.virga.cli;

import dev.virga.Report;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** What a dump wrote, on standard error. */
record Summary(Report report, Duration taken, List<String> places) {
    private static final int MOST_RULES = 20;

    void show(boolean everyRule) {
        boolean forPeople = ProgressBar.hasTerminal();
        Warnings.show(report.warnings());
        if (forPeople || everyRule) {
            showRules(everyRule ? Integer.MAX_VALUE : MOST_RULES);
        }
        String time = forPeople ? String.format(Locale.ROOT, " in %.1f s", taken.toMillis() / 1000.0) : "";
        System.err.println("Wrote " + quads(report.quads()) + time + ".");
        places.forEach(place -> System.err.println("  " + place));
        if (report.invalidIris() > 0) {
            Warnings.show("skipped " + quads(report.invalidIris()) + " with an invalid IRI");
        }
        if (report.illTypedLiterals() > 0) {
            Warnings.show("kept " + quads(report.illTypedLiterals()) + " with an ill-typed literal");
        }
        String lead = report.invalidIris() + report.illTypedLiterals() > 0 ? "  " : "warning: ";
        report.examples().forEach(example -> System.err.println(lead + Failures.redact(example)));
    }

    /** The rules that gave most, in the order of the mappings. */
    private void showRules(int most) {
        Map<String, Long> byRule = report.quadsByRule();
        Set<String> shown = byRule.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .limit(most)
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
        String row = "%," + String.format(Locale.ROOT, "%,d", report.quads()).length() + "d  %s%n";
        long rest = 0;
        for (Map.Entry<String, Long> rule : byRule.entrySet()) {
            if (shown.contains(rule.getKey())) {
                System.err.printf(Locale.ROOT, row, rule.getValue(), rule.getKey());
            } else {
                rest += rule.getValue();
            }
        }
        if (byRule.size() > most) {
            System.err.printf(Locale.ROOT, row, rest, (byRule.size() - most) + " more; --by-rule shows every rule");
        }
    }

    private static String quads(long count) {
        return String.format(Locale.ROOT, "%,d %s", count, count == 1 ? "quad" : "quads");
    }
}
