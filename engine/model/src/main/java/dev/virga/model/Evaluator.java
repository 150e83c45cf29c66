package dev.virga.model;

import dev.virga.plugin.Match;
import java.util.List;
import java.util.Optional;

/** Runs a URI function in batches, from any thread. A result is at the position of its input. */
public interface Evaluator extends AutoCloseable {
    /** The result for each tuple of lexical forms, or nothing. A failure is thrown, never taken for nothing. */
    List<Optional<String>> forward(List<List<String>> tuples);

    /** For each IRI, what {@link dev.virga.plugin.UriPlugin#inverse} defines. */
    List<Optional<List<List<Match>>>> inverse(List<String> iris);

    @Override
    default void close() {}
}
