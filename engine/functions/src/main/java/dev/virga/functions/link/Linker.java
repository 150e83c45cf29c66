package dev.virga.functions.link;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A way to find the entities that values name. It is called from any thread. */
interface Linker extends AutoCloseable {
    /** A value's candidates, best first, and whether the first is good enough to be its link. */
    record Verdict(String value, List<Candidate> candidates, boolean linked) {
        private static final int MOST_CANDIDATES = 5;

        /** Those that reach the threshold go first; otherwise the order is the one given. */
        static Verdict of(String value, Stream<Candidate> ranked, double threshold) {
            Set<String> seen = new HashSet<>();
            List<Candidate> best = ranked.sorted(Comparator.comparing(candidate -> candidate.score() < threshold))
                    .filter(candidate -> seen.add(candidate.iri()))
                    .limit(MOST_CANDIDATES)
                    .toList();
            return new Verdict(value, best, !best.isEmpty() && best.getFirst().score() >= threshold);
        }
    }

    /** What the verdicts depend on, apart from where a service is. */
    String settings();

    /** Hands over a verdict for every value, a part at a time and on this thread, so that a failure loses little. */
    void ask(List<String> values, Consumer<List<Verdict>> decided);

    @Override
    void close();
}
