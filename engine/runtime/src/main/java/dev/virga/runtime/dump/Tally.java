package dev.virga.runtime.dump;

import dev.virga.dump.Totals;
import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.model.TermType;
import dev.virga.runtime.row.Cell;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** What a dump has written, and what was wrong with the data. It is safe to share between threads. */
final class Tally {
    private static final int MOST_EXAMPLES = 10;

    private final boolean strict;
    private final Map<String, Long> byRule = new LinkedHashMap<>();
    private final Set<String> examples;
    private long invalidIris;
    private long illTypedLiterals;

    /** The rules give the summary its order. */
    Tally(Stream<Location> rules, Totals earlier, boolean strict) {
        this.strict = strict;
        rules.sorted(Comparator.comparing(Location::file).thenComparingInt(Location::line))
                .forEach(rule -> byRule.put(rule.toString(), 0L));
        byRule.putAll(earlier.quadsByRule());
        examples = new LinkedHashSet<>(earlier.examples());
        invalidIris = earlier.invalidIris();
        illTypedLiterals = earlier.illTypedLiterals();
    }

    synchronized void written(Location rule, long quads) {
        byRule.merge(rule.toString(), quads, Long::sum);
    }

    synchronized void invalid(Location rule, Cell term) {
        if (term.type() instanceof TermType.Typed(String datatype)) {
            illTypedLiterals++;
            report(rule, () -> "\"" + term.text() + "\" is not a valid <" + datatype + ">");
        } else {
            invalidIris++;
            report(rule, () -> "<" + term.text() + "> is not a valid IRI");
        }
    }

    private void report(Location rule, Supplier<String> fault) {
        if (strict) {
            throw new VirgaException(ErrorCode.INVALID_DATA, rule, fault.get());
        }
        if (examples.size() < MOST_EXAMPLES) {
            examples.add(rule + ": " + fault.get());
        }
    }

    synchronized Totals totals() {
        return new Totals(
                byRule.values().stream().mapToLong(Long::longValue).sum(),
                invalidIris,
                illTypedLiterals,
                List.copyOf(examples),
                Collections.unmodifiableMap(new LinkedHashMap<>(byRule)),
                List.of());
    }
}
