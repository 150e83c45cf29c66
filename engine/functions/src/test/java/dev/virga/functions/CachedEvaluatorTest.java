package dev.virga.functions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.model.Evaluator;
import dev.virga.plugin.Match;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CachedEvaluatorTest {
    private final List<Integer> batches = new ArrayList<>();

    private final Evaluator cached = new CachedEvaluator(new Evaluator() {
        @Override
        public List<Optional<String>> forward(List<List<String>> tuples) {
            batches.add(tuples.size());
            return tuples.stream()
                    .map(tuple -> Optional.of("x:" + tuple.getFirst()).filter(iri -> !iri.equals("x:0")))
                    .toList();
        }

        @Override
        public List<Optional<List<List<Match>>>> inverse(List<String> iris) {
            batches.add(iris.size());
            return Collections.nCopies(iris.size(), Optional.empty());
        }
    });

    @Test
    void asksInBatchesForWhatItHasNotSeenAndRemembersNothingToo() {
        List<List<String>> tuples = IntStream.range(0, 5_000)
                .mapToObj(i -> List.of(String.valueOf(i % 2_500)))
                .toList();
        List<Optional<String>> iris = cached.forward(tuples);
        assertThat(iris.subList(2_499, 2_502))
                .containsExactly(Optional.of("x:2499"), Optional.empty(), Optional.of("x:1"));
        assertThat(cached.forward(tuples)).isEqualTo(iris);
        cached.inverse(List.of("x:1", "x:1"));
        cached.inverse(List.of("x:1"));
        assertThat(batches).containsExactly(1_000, 1_000, 500, 1);
    }

    @Test
    void keepsNoMoreThanItsBound() {
        String large = "a".repeat(1 << 20);
        List<List<String>> tuples = IntStream.range(0, 20)
                .mapToObj(i -> List.of(large, String.valueOf(i)))
                .toList();
        cached.forward(tuples);
        assertThat(cached.forward(tuples)).hasSize(20);
        assertThat(batches).hasSize(2);
    }
}
