package dev.virga.service.admission;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Ticker;
import java.time.Duration;

/** A steady rate for each key, with bursts. All that it keeps of a key is the time by which its uses are paid off. */
final class Rate {
    /** A key that has been quiet may use this much of its rate at once. */
    private static final Duration BURST = Duration.ofSeconds(10);

    private static final int MOST_KEYS = 100_000;

    private final long price;
    private final Ticker clock;
    private final Cache<String, Long> paidOff;

    Rate(int perSecond, Ticker clock) {
        this.price = Duration.ofSeconds(1).toNanos() / perSecond;
        this.clock = clock;
        paidOff = Caffeine.newBuilder()
                .ticker(clock)
                .expireAfterWrite(BURST)
                .maximumSize(MOST_KEYS)
                .build();
    }

    boolean allows(String key) {
        Long due = paidOff.getIfPresent(key);
        return due == null || due - clock.read() + price <= BURST.toNanos();
    }

    /** Counts a use, if one is allowed. A refused one costs nothing, so the next is at most a second away. */
    synchronized boolean take(String key) {
        if (!allows(key)) {
            return false;
        }
        long now = clock.read();
        Long due = paidOff.getIfPresent(key);
        paidOff.put(key, (due == null || due - now < 0 ? now : due) + price);
        return true;
    }
}
