package dev.virga.functions;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.virga.model.Evaluator;
import dev.virga.plugin.Match;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntBiFunction;

/** Asks another evaluator once for each distinct input, in batches, while the answer is among those that it keeps. */
public final class CachedEvaluator implements Evaluator {
    private static final int BATCH = 1_000;
    private static final long FORWARD_BYTES = 32 << 20;
    private static final long INVERSE_BYTES = 4 << 20;
    private static final int BYTES_PER_ENTRY = 200;

    private final Evaluator evaluator;
    private final Cache<List<String>, Optional<String>> forwards = cache(
            FORWARD_BYTES,
            (tuple, iri) -> tuple.stream().mapToInt(String::length).sum()
                    + iri.orElse("").length());
    private final Cache<String, Optional<List<List<Match>>>> inverses = cache(
            INVERSE_BYTES,
            (iri, alternatives) -> iri.length() + alternatives.toString().length());

    public CachedEvaluator(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    private static <K, V> Cache<K, V> cache(long bytes, ToIntBiFunction<K, V> characters) {
        return Caffeine.newBuilder()
                .maximumWeight(bytes)
                .weigher((K input, V result) -> BYTES_PER_ENTRY + characters.applyAsInt(input, result))
                .executor(Runnable::run)
                .build();
    }

    @Override
    public List<Optional<String>> forward(List<List<String>> tuples) {
        return through(forwards, tuples, evaluator::forward);
    }

    @Override
    public List<Optional<List<List<Match>>>> inverse(List<String> iris) {
        return through(inverses, iris, evaluator::inverse);
    }

    private static <K, V> List<V> through(Cache<K, V> cache, List<K> inputs, Function<List<K>, List<V>> ask) {
        Map<K, V> results = cache.getAll(inputs, missing -> inBatches(List.copyOf(missing), ask));
        return inputs.stream()
                .map(input -> Objects.requireNonNull(results.get(input)))
                .toList();
    }

    private static <K, V> Map<K, V> inBatches(List<K> inputs, Function<List<K>, List<V>> ask) {
        Map<K, V> results = HashMap.newHashMap(inputs.size());
        for (int from = 0; from < inputs.size(); from += BATCH) {
            List<K> batch = inputs.subList(from, Math.min(from + BATCH, inputs.size()));
            List<V> answers = ask.apply(batch);
            for (int i = 0; i < batch.size(); i++) {
                results.put(batch.get(i), answers.get(i));
            }
        }
        return results;
    }

    @Override
    public void close() {
        evaluator.close();
    }
}
