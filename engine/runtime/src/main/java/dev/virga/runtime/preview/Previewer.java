package dev.virga.runtime.preview;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.model.Budget;
import dev.virga.model.Limit;
import dev.virga.planner.place.Planner;
import dev.virga.planner.place.Samples;
import dev.virga.planner.place.Sweep;
import dev.virga.planner.plan.Lists;
import dev.virga.preview.Preview;
import dev.virga.runtime.execute.Execution;
import dev.virga.runtime.row.Tuples;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Runs the readings of a dump, each for a few rows. Rules over one table share a reading, so a subject comes with all of its
 * properties. A rule that those rows do not satisfy then gets a reading of its own.
 */
public final class Previewer {
    /** A linker may need a request to someone else's service for each row. */
    private static final int MOST_CALLED_ROWS = 10;

    /** The database reads a whole table to learn that a rule has no row, which is not worth a long wait. */
    private static final int SECONDS_FOR_RARE_RULES = 2;

    private final Supplier<Execution> executions;
    private final int limit;
    private final Findings findings;
    private final List<VirgaException> failures = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Set<Location> unfinished = new LinkedHashSet<>();
    private boolean more;

    private Previewer(Supplier<Execution> executions, int limit) {
        this.executions = executions;
        this.limit = limit;
        findings = new Findings(limit);
    }

    /** The rules share the {@code limit} of quads evenly. If the run's time is up, it gives what it has, and a warning. */
    public static Preview run(
            Supplier<Execution> executions,
            Function<Execution, List<String>> warnings,
            Predicate<Location> rules,
            int limit) {
        return new Previewer(executions, limit).run(rules, warnings);
    }

    private Preview run(Predicate<Location> rules, Function<Execution, List<String>> known) {
        Planner planner;
        try (Execution execution = executions.get()) {
            planner = execution.planning().forAllData();
            warnings.addAll(known.apply(execution));
        }
        List<Sweep> sweeps = planner.sweeps(rules);
        int rows = Math.max(
                1, limit / Math.max(1, Lists.flatMap(sweeps, Sweep::quads).size()));
        if (readInTime(sweeps, rows)) {
            readRareRules(planner, rows);
        }
        return new Preview(
                findings.bySubject(),
                more || findings.overflowed(),
                List.copyOf(failures),
                Lists.concat(warnings, findings.warnings()));
    }

    private boolean readInTime(List<Sweep> sweeps, int rows) {
        for (Sweep sweep : sweeps) {
            try {
                read(sweep, rows);
            } catch (VirgaException stop) {
                requireTimeout(stop);
                more = true;
                warnings.add(rule(sweep)
                        + ": the preview ends here, since the source takes too long to give its first rows");
                return false;
            }
        }
        return true;
    }

    private void readRareRules(Planner planner, int rows) {
        List<Location> rare =
                unfinished.stream().filter(rule -> !findings.hasSeen(rule)).toList();
        Budget brief = new Budget(Budget.current().limits().with(Limit.QUERY_SECONDS, SECONDS_FOR_RARE_RULES));
        try {
            brief.timed(() -> {
                rare.forEach(rule -> planner.sweeps(rule::equals).forEach(sweep -> read(sweep, rows)));
                return rare;
            });
        } catch (VirgaException stop) {
            // Whatever stopped the search, the first rows stand.
            more = true;
        }
    }

    /** In a run of its own, since one failure ends a run. It throws only if the budget has been stopped. */
    private void read(Sweep whole, int wanted) {
        if (findings.overflowed()) {
            return;
        }
        int rows = whole.statement().calls().isEmpty() ? wanted : Math.min(wanted, MOST_CALLED_ROWS);
        Sweep sweep = Samples.first(whole, rows + 1);
        try (Execution execution = executions.get();
                Tuples tuples = execution.open(sweep.statement())) {
            for (int row = 0; tuples.next(); row++) {
                if (row < rows) {
                    sweep.quads().forEach(quad -> findings.add(quad, tuples));
                } else {
                    more = true;
                    unfinished.addAll(Lists.map(sweep.quads(), Sweep.Quad::rule));
                }
            }
            warnings.addAll(execution.warnings());
        } catch (VirgaException failure) {
            Budget.current().check();
            failures.add(
                    failure.location().isPresent()
                            ? failure
                            : new VirgaException(failure.code(), rule(sweep), failure.detail()));
        }
    }

    private static void requireTimeout(VirgaException stop) {
        if (stop.code() != ErrorCode.QUERY_TIMEOUT) {
            throw stop;
        }
    }

    private static Location rule(Sweep sweep) {
        return sweep.quads().getFirst().rule();
    }
}
