package dev.virga.generated;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Every random choice of one world, so that its seed alone brings it back. */
final class Dice {
    private final Random random;

    Dice(long seed) {
        random = new Random(seed);
    }

    boolean percent(int chance) {
        return random.nextInt(100) < chance;
    }

    int between(int least, int most) {
        return random.nextInt(least, most + 1);
    }

    <T> T pick(List<T> options) {
        return options.get(random.nextInt(options.size()));
    }

    String pick(String... options) {
        return pick(List.of(options));
    }

    /** Different elements in a random order; fewer than {@code least} only if there are no more. */
    <T> List<T> some(List<T> options, int least, int most) {
        List<T> shuffled = new ArrayList<>(options);
        Collections.shuffle(shuffled, random);
        return shuffled.subList(0, Math.min(shuffled.size(), between(least, most)));
    }

    <T> List<T> repeat(int least, int most, IntFunction<T> make) {
        return IntStream.range(0, between(least, most)).mapToObj(make).toList();
    }

    /** The text with the given chance, and otherwise none. */
    String maybe(int chance, Supplier<String> text) {
        return percent(chance) ? text.get() : "";
    }

    /** Starts a choice among weighted alternatives, of which only the chosen one is made. */
    <T> Choice<T> either(int weight, Supplier<T> option) {
        return new Choice<T>().or(weight, option);
    }

    final class Choice<T> {
        private final List<Supplier<T>> options = new ArrayList<>();

        /** A weight of 0 rules the option out. */
        Choice<T> or(int weight, Supplier<T> option) {
            options.addAll(Collections.nCopies(weight, option));
            return this;
        }

        T roll() {
            return pick(options).get();
        }
    }
}
