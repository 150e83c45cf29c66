package dev.virga.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.bench.Edition.Kind;
import dev.virga.bench.Edition.Question;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LoadTest {
    @Test
    void anAnswerMustBeWhollyThatOfOneEdition() {
        String first = new Edition(7).row(Kind.LARGE, 1);
        String second = new Edition(7).row(Kind.LARGE, 2);

        assertThat(edition(second, first)).contains(new Edition(7));
        assertThat(edition(first)).isEmpty();
        assertThat(edition(first, second, second)).isEmpty();
        assertThat(edition(first, new Edition(8).row(Kind.LARGE, 2))).isEmpty();
    }

    @Test
    void aSteadyRiseIsGrowthButWarmingUpIsNot() {
        assertThat(Gauges.grows(List.of(50L, 70L, 90L, 110L))).isTrue();
        assertThat(Gauges.grows(List.of(10L, 100L, 130L, 105L))).isFalse();
    }

    private static Optional<Edition> edition(String... rows) {
        return new Question(Kind.LARGE, 1, 2)
                .answeredBy(Stream.concat(Stream.of("s,o"), Stream.of(rows)).iterator());
    }
}
