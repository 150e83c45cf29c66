package dev.virga.cli.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class BackoffTest {
    @Test
    void thePauseDoublesUpToHalfAMinuteAndIsForgottenAfterASteadyMinute() {
        Backoff backoff = new Backoff();

        assertThat(LongStream.of(5, 0, 0, 59, 0, 0, 0, 0, 60, 0)
                        .map(lifetime ->
                                backoff.after(Duration.ofSeconds(lifetime)).toSeconds()))
                .containsExactly(0L, 1L, 2L, 4L, 8L, 16L, 30L, 30L, 0L, 1L);
    }
}
