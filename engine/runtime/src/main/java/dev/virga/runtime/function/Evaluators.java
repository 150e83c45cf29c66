package dev.virga.runtime.function;

import dev.virga.model.Evaluator;
import dev.virga.model.UriFunction;
import dev.virga.planner.plan.Lists;
import dev.virga.plugin.Match;
import dev.virga.runtime.source.Session;
import java.util.List;
import java.util.Optional;

/** One way to run a function of any kind. */
public final class Evaluators {
    private Evaluators() {}

    /** A table in a database is read as the session sees it. The result is not to be closed. */
    public static Evaluator of(UriFunction function, Session session) {
        return switch (function) {
            case UriFunction.Computed computed -> computed.evaluator();
            case UriFunction.Table table ->
                new Evaluator() {
                    @Override
                    public List<Optional<String>> forward(List<List<String>> tuples) {
                        return Lists.map(
                                tuples,
                                tuple -> Optional.ofNullable(table.entries().get(tuple)));
                    }

                    @Override
                    public List<Optional<List<List<Match>>>> inverse(List<String> iris) {
                        return Lists.map(iris, iri -> Optional.of(table.inverse(iri)));
                    }
                };
            default -> throw new UnsupportedOperationException("TODO");
        };
    }
}
