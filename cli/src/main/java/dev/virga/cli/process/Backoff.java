package dev.virga.cli.process;

import java.time.Duration;

/** How long one program waits to be started again: not at all at first, and longer for as long as it keeps dying. */
final class Backoff {
    private static final Duration FIRST = Duration.ofSeconds(1);
    private static final Duration LONGEST = Duration.ofSeconds(30);

    /** A program that has lasted this long had recovered. */
    private static final Duration STEADY = Duration.ofMinutes(1);

    private Duration next = Duration.ZERO;

    Duration after(Duration lifetime) {
        Duration pause = lifetime.compareTo(STEADY) < 0 ? next : Duration.ZERO;
        Duration doubled = pause.isZero() ? FIRST : pause.multipliedBy(2);
        next = doubled.compareTo(LONGEST) < 0 ? doubled : LONGEST;
        return pause;
    }
}
