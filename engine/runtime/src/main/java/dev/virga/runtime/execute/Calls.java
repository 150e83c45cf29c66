package dev.virga.runtime.execute;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.model.Evaluator;
import dev.virga.model.Traits;
import dev.virga.model.UriFunction;
import dev.virga.planner.plan.Lists;
import dev.virga.plugin.Match;
import dev.virga.runtime.function.Evaluators;
import dev.virga.runtime.source.Session;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** One run's calls of URI functions. The plan relies on what a function declares, so a result that belies that fails the run. */
final class Calls {
    /** Inverting more IRIs than this by a plugin costs more than it can save. */
    private static final int MOST_INVERTED = 1_000;

    private final Session session;
    private final Map<UriFunction, Evaluator> evaluators = new HashMap<>();

    Calls(Session session) {
        this.session = session;
    }

    List<Optional<String>> forward(UriFunction function, List<List<String>> tuples) {
        return call(function, evaluator -> {
            List<Optional<String>> iris = evaluator.forward(tuples);
            if (function.traits().total() || !(function instanceof UriFunction.Table)) {
                IntStream.range(0, iris.size()).forEach(i -> check(function, tuples.get(i), iris.get(i)));
            }
            return iris;
        });
    }

    Optional<List<List<Match>>> inverse(UriFunction function, List<String> iris) {
        if (iris.isEmpty()) {
            return Optional.of(List.of());
        }
        if (function instanceof UriFunction.Computed computed
                && (!computed.completeInverse() || iris.size() > MOST_INVERTED)) {
            return Optional.empty();
        }
        List<Optional<List<List<Match>>>> each = call(function, evaluator -> evaluator.inverse(iris));
        return each.contains(Optional.empty())
                ? Optional.empty()
                : Optional.of(Lists.flatMap(each, Optional::orElseThrow));
    }

    private <T> T call(UriFunction function, Function<Evaluator, T> work) {
        session.check();
        try {
            Supplier<T> call =
                    () -> work.apply(evaluators.computeIfAbsent(function, unseen -> Evaluators.of(function, session)));
            return session.watch().time(Phases.FUNCTIONS, () -> session.budget().run(call));
        } catch (VirgaException failure) {
            throw session.fail(failure);
        }
    }

    private static void check(UriFunction function, List<String> arguments, Optional<String> iri) {
        Traits traits = function.traits();
        if (iri.isEmpty() ? traits.total() : !iri.get().startsWith(traits.prefix())) {
            String fault = iri.map(wrong -> "<" + wrong + ">, but declares the prefix " + traits.prefix())
                    .orElse("nothing, but is declared total");
            throw new VirgaException(
                    ErrorCode.INVALID_DATA,
                    "the function %s(\"%s\") gives %s; correct the function, or remove the declaration"
                            .formatted(function.name(), String.join("\", \"", arguments), fault));
        }
    }
}
