package dev.virga.languages.rml.view;

import dev.virga.error.Location;
import dev.virga.languages.rml.term.RuleBody;
import dev.virga.model.Condition;
import dev.virga.model.Condition.Comparator;
import java.util.List;
import java.util.function.Function;

/**
 * The keys of each owner's matches, or else a key of zeros. Rules have no negation, so every owner is given a stand-in, which
 * is numbered before its matches. The stand-in counts only where it is also the last.
 */
final class OuterJoin {
    /** Spelt as the flag of a row that is not the last, so that one comparison drops just the needless stand-ins. */
    private static final String STAND_IN = "false";

    private static final String MATCH = "match";

    private final Numbering numbering;

    /** The variables for one match, or for the lack of any. */
    record Match(String kind, List<String> key) {
        void require(RuleBody body, boolean found) {
            Scaffolding.require(body, kind, Comparator.EQUAL, found ? MATCH : STAND_IN);
        }
    }

    /** {@code matches} gives keys whose group is that of their owner. */
    OuterJoin(Location location, Function<RuleBody, List<String>> owners, Function<RuleBody, Key> matches) {
        int width = matches.apply(new RuleBody()).order().size();
        numbering = new Numbering(location, body -> {
            boolean real = body.choose(2) == 0;
            Key key = real ? matches.apply(body) : new Key(owners.apply(body), Scaffolding.zeros(body, width));
            return new Key(
                    key.group(),
                    Scaffolding.joined(List.of(Scaffolding.text(body, real ? MATCH : STAND_IN)), key.order()));
        });
    }

    Match of(RuleBody body, List<String> owner) {
        Numbering.Place place = numbering.each(body);
        Scaffolding.requireEqual(body, owner, place.key().group());
        List<String> order = place.key().order();
        body.require(new Condition.Comparison(
                new Condition.Variable(place.last()), Comparator.NOT_EQUAL, new Condition.Variable(order.getFirst())));
        return new Match(order.getFirst(), order.subList(1, order.size()));
    }
}
