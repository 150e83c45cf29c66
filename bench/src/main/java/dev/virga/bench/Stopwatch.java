package dev.virga.bench;

import java.util.Arrays;

/** The time since it was started. */
record Stopwatch(long startNanos) {
    static Stopwatch start() {
        return new Stopwatch(System.nanoTime());
    }

    double millis() {
        return (System.nanoTime() - startNanos) / 1e6;
    }

    static double median(double[] millis, int warmUps) {
        return Arrays.stream(millis).skip(warmUps).sorted().toArray()[(millis.length - warmUps) / 2];
    }
}
