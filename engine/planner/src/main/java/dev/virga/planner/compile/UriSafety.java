package dev.virga.planner.compile;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.virga.model.Evaluator;
import dev.virga.model.Iris;
import dev.virga.model.Traits;
import dev.virga.model.UriFunction;
import dev.virga.planner.plan.Lists;
import dev.virga.plugin.Match;
import java.net.URLDecoder;
import java.util.List;
import java.util.Optional;

/** The function that percent-encodes a text for a URI. */
final class UriSafety implements Evaluator {
    static final UriFunction FUNCTION = new UriFunction.Text("uriSafe", new Traits(true, true, ""), new UriSafety());

    private UriSafety() {}

    @Override
    public List<Optional<String>> forward(List<List<String>> tuples) {
        return Lists.map(tuples, tuple -> Optional.of(Iris.encodeForUri(tuple.getFirst())));
    }

    @Override
    public List<Optional<List<List<Match>>>> inverse(List<String> texts) {
        return Lists.map(texts, text -> Optional.of(decoded(text)));
    }

    private static List<List<Match>> decoded(String text) {
        try {
            return List.of(List.of(new Match.Equal(URLDecoder.decode(text, UTF_8))));
        } catch (IllegalArgumentException cutEscape) {
            return List.of();
        }
    }
}
