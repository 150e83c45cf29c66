package dev.virga.insight;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a query is answered.
 *
 * @param rows how many solutions or triples it gave, if it was run
 * @param text all of it and the plan, for people: the layout may change
 */
public record Explanation(
        List<RuleRef> rules,
        List<SourceStatement> statements,
        List<Phase> phases,
        @Nullable Long rows,
        String text) {

    /** {@code source} is a source's name, or "mediator". A long parameter is cut, and ends in "...". */
    public record SourceStatement(String source, String sql, List<String> parameters) {}

    /** Phases do not overlap, so their times add up. */
    public record Phase(String name, double millis) {}
}
