package dev.virga.functions;

import dev.virga.plugin.Match;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * One instance of a user's code, for one thread at a time. It hands over each result as soon as it has it, which shows
 * the input at fault when it fails. One that has failed is not used again.
 */
interface Guest {
    /** Runs what the code does before its first call. */
    default void start() {}

    void forward(List<List<String>> tuples, Consumer<Optional<String>> results);

    void inverse(List<String> iris, Consumer<Optional<List<List<Match>>>> results);

    /** How much of a sandbox's memory is taken, in pages. It never shrinks. */
    default int pages() {
        return 0;
    }
}
