package dev.virga.service.admission;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RateTest {
    private final AtomicLong now = new AtomicLong();
    private final Rate rate = new Rate(5, now::get);

    @Test
    void aBurstIsFollowedByTheSteadyRateForEachKey() {
        assertThat(allowed("ann")).isEqualTo(50);
        assertThat(allowed("bob")).isEqualTo(50);
        now.addAndGet(Duration.ofSeconds(1).toNanos());
        assertThat(allowed("ann")).isEqualTo(5);
        now.addAndGet(Duration.ofHours(1).toNanos());
        assertThat(allowed("ann")).isEqualTo(50);
    }

    private long allowed(String key) {
        return IntStream.range(0, 200).filter(attempt -> rate.take(key)).count();
    }
}
