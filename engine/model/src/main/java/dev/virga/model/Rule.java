package dev.virga.model;

import dev.virga.error.Location;
import java.util.List;

/**
 * For each row of the join of {@code body} that meets the {@code conditions}, the graph has the quads of {@code head}.
 * A NULL removes only the quads that use it.
 *
 * <p>A variable that several bindings share joins them: their lexical forms must be the same. It takes its type from
 * the first.
 */
public record Rule(
        Location location,
        List<Atom> body,
        List<Definition> definitions,
        List<Condition> conditions,
        List<QuadMap> head) {

    public Rule(Location location, List<Atom> body, List<Condition> conditions, List<QuadMap> head) {
        this(location, body, List.of(), conditions, head);
    }
}
