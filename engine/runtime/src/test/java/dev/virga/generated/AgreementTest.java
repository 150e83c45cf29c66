package dev.virga.generated;

import dev.virga.Replies;
import dev.virga.Virga;
import dev.virga.languages.project.Inputs;
import dev.virga.reference.Reference;
import dev.virga.testkit.Answer;
import dev.virga.testkit.Comparison;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import net.jqwik.api.AfterFailureMode;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.statistics.Statistics;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.jena.query.QueryFactory;

/** Virga's promise: an answer is SPARQL's answer over the graph that the rules define. */
class AgreementTest {
    private static final int QUERIES_PER_WORLD = 30;

    /** They multiply the rules, and the time that each query takes. */
    private static final int QUERIES_WITH_CANONICAL_IRIS = 10;

    private static final String SMALL_ENOUGH = "virga.smallEnough";

    private record Failure(String sparql, String difference) {}

    @Property(shrinking = ShrinkingMode.OFF, afterFailure = AfterFailureMode.RANDOM_SEED)
    @AddLifecycleHook(Settings.class)
    void virgaAgreesWithTheReference(@ForAll("worlds") long seed) throws IOException {
        Dice dice = new Dice(seed);
        // Some worlds pass keys between their sources, as if their tables were large.
        System.setProperty(SMALL_ENOUGH, seed % 3 == 0 ? "2" : "200");
        try (World world = new World(dice)) {
            Optional<String> difference = guarded(() -> compare(world, dice));
            if (difference.isPresent()) {
                throw new AssertionError("repeat with -Dvirga.world=" + seed + "\n" + world + difference.get());
            }
        } finally {
            System.clearProperty(SMALL_ENOUGH);
        }
        // A generator whose queries found nothing would pass, and prove nothing.
        Statistics.label("has rows")
                .coverage(coverage -> coverage.check(true).percentage(share -> Settings.WORLD != null || share > 60));
    }

    @Provide
    Arbitrary<Long> worlds() {
        return Settings.WORLD == null ? Arbitraries.randomValue(Random::nextLong) : Arbitraries.just(Settings.WORLD);
    }

    private static Optional<String> compare(World world, Dice dice) {
        Reference reference =
                Reference.of(new Inputs(world.folder(), List.of(), null, null, world.variables()), world.functions());
        try (Virga virga = Virga.builder()
                .project(world.folder())
                .variables(world.variables())
                .host(world.functions())
                .open()) {
            return Comparison.EXACT
                    .difference(reference.graph(), Replies.materialize(virga, false))
                    .map(difference -> "--- materialize\n" + difference)
                    .or(() -> compareQueries(
                            virga,
                            reference,
                            new Queries(dice, reference),
                            world.hasCanonicalIris() ? QUERIES_WITH_CANONICAL_IRIS : QUERIES_PER_WORLD));
        }
    }

    /** In place of shrinking, it runs them all and tells of the shortest that fails. */
    private static Optional<String> compareQueries(Virga virga, Reference reference, Queries queries, int count) {
        List<Failure> failures = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            String sparql = queries.next();
            Answer expected = reference.answer(sparql);
            Statistics.label("has rows").collect(!expected.rows().isEmpty());
            Comparison comparison =
                    Comparison.EXACT.withNumbersByValue(Pattern::isComputed).inOrderOf(QueryFactory.create(sparql));
            guarded(() -> comparison.difference(expected, Replies.query(virga, sparql)))
                    .ifPresent(difference -> failures.add(new Failure(sparql, difference)));
        }
        return failures.stream()
                .min(Comparator.comparingInt(failure -> failure.sparql().length()))
                .map(failure -> "--- explain\n"
                        + guarded(() -> Optional.of(
                                        virga.query(failure.sparql()).explain()))
                                .orElseThrow()
                        + "\n--- query (the shortest of " + failures.size() + " that failed)\n" + failure.sparql()
                        + "\n--- difference\n" + failure.difference());
    }

    /** A crash is a difference too, and needs the same context. */
    private static Optional<String> guarded(Supplier<Optional<String>> check) {
        try {
            return check.get();
        } catch (RuntimeException | AssertionError | StackOverflowError e) {
            return Optional.of(ExceptionUtils.getStackTrace(e)
                    .replaceAll("(?m)^\\s+at (org\\.junit|net\\.jqwik|org\\.apache\\.maven|java\\.base).*\\R", ""));
        }
    }
}
