package dev.virga.languages.syntax;

import dev.virga.error.VirgaException;
import java.util.Locale;
import java.util.function.Function;

/** What keeps a short document from standing for an enormous one. Each is far above what real mappings need. */
public enum Ceiling {
    DEPTH(100, "this is nested more than %,d levels deep; flatten it"),
    YAML(3_000_000, "the file has over %,d characters, with each alias and reference written out; split it"),
    MAPPING(20_000_000, "the mapping has over %,d characters; split it into several files"),
    NAMESPACE(2_000, "this namespace has over %,d characters; shorten it"),
    TRIPLES(500_000, "the mapping comes to over %,d triples of RML; split it, or shorten lists that multiply"),
    TEXT(100_000_000, "the mapping comes to over %,d characters, with each prefix written out; split it"),
    STEPS(
            10_000_000,
            "the mapping takes over %,d steps to expand; split it, and look for long lists that multiply, or for"
                    + " functions, views or collections that use one another many times over");

    private final int most;
    private final String problem;

    Ceiling(int most, String problem) {
        this.most = most;
        this.problem = problem;
    }

    public String problem() {
        return String.format(Locale.ROOT, problem, most);
    }

    /** Throws what {@code error} makes of the problem, if the amount is over the limit. */
    public void check(long amount, Function<String, VirgaException> error) {
        if (amount > most) {
            throw error.apply(problem());
        }
    }
}
