package dev.virga.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** How a peer's file differs from Virga's graph, counted by cause. */
final class Difference {
    private static final int EXAMPLES = 5;

    private final Triples ours;
    private final List<Fault> faults;
    private final BitSet met = new BitSet();
    private final Map<String, Long> counts = new TreeMap<>();
    private final List<String> unexplained = new ArrayList<>();

    Difference(Triples ours, Path theirs, List<Fault> faults) throws IOException {
        this.ours = ours;
        this.faults = faults;
        Triples.read(theirs, this::match);
        if (met.cardinality() < ours.size()) {
            Triples.read(ours.file(), line -> {
                if (!met.get(ours.indexOf(line))) {
                    miss(line);
                }
            });
        }
    }

    /** The first few differences that no known fault explains. */
    List<String> unexplained() {
        return List.copyOf(unexplained);
    }

    String summary() {
        return counts.isEmpty()
                ? "equal"
                : counts.entrySet().stream()
                        .map(count -> "%,d %s".formatted(count.getValue(), count.getKey()))
                        .collect(Collectors.joining("; ", unexplained.isEmpty() ? "equal but for " : "differs: ", ""));
    }

    private void match(String line) {
        if (meet(line)) {
            return;
        }
        for (Fault fault : faults) {
            boolean explains = switch (fault) {
                case Fault.Misspells misspells -> meet(misspells.repair().apply(line));
                case Fault.Invents invents -> invents.line().test(line);
                case Fault.Loses loses -> false;
            };
            if (explains) {
                count(fault.name());
                return;
            }
        }
        unexplained("extra", line);
    }

    private boolean meet(String line) {
        int index = ours.indexOf(line);
        if (index < 0) {
            return false;
        }
        if (met.get(index)) {
            count("duplicates");
        }
        met.set(index);
        return true;
    }

    private void miss(String line) {
        faults.stream()
                .filter(fault ->
                        fault instanceof Fault.Loses loses && loses.line().test(line))
                .findFirst()
                .ifPresentOrElse(fault -> count(fault.name()), () -> unexplained("missing", line));
    }

    private void unexplained(String kind, String line) {
        count(kind);
        if (unexplained.size() < EXAMPLES) {
            unexplained.add(kind + " " + line);
        }
    }

    private void count(String cause) {
        counts.merge(cause, 1L, Long::sum);
    }
}
