package dev.virga.languages.rml.view;

import dev.virga.error.Location;
import dev.virga.languages.rml.term.RuleBody;
import dev.virga.model.Atom;
import dev.virga.model.Definition;
import dev.virga.model.Formula;
import dev.virga.model.Identifier;
import dev.virga.model.Relation.View;
import dev.virga.model.Rule;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The distinct keys that some rule bodies give, numbered in order within each group. */
final class Numbering {
    private final View view;
    private final int groupWidth;

    /** The variables for one numbered key: its place counted from 1 and from 0, and whether it ends its group. */
    record Place(Key key, String position, String index, String last) {}

    /** {@code keys} may choose between alternatives, and the keys of all are numbered together. */
    Numbering(Location location, Function<RuleBody, Key> keys) {
        Key sample = keys.apply(new RuleBody());
        List<String> columns = IntStream.range(0, sample.all().size())
                .mapToObj(i -> "#key" + i)
                .toList();
        List<View.Arm> arms = RuleBody.alternatives(body -> {
            List<String> variables = keys.apply(body).all();
            Rule rule = body.rule(location, List.of());
            Stream<Definition> names = IntStream.range(0, columns.size())
                    .mapToObj(i -> new Definition(columns.get(i), new Formula.Variable(variables.get(i))));
            return new View.Arm(
                    rule.body(),
                    Stream.concat(rule.definitions().stream(), names).toList(),
                    rule.conditions());
        });
        groupWidth = sample.group().size();
        Key named = split(columns);
        view = new View(arms, columns, new View.Rank(named.group(), named.order()));
    }

    /** Adds every numbered key to a rule. */
    Place each(RuleBody body) {
        List<String> columns = Scaffolding.joined(view.columns(), List.of(View.POSITION, View.INDEX, View.LAST));
        Map<String, String> variables = new LinkedHashMap<>();
        columns.forEach(column -> variables.put(column, body.fresh(column.substring(1))));
        List<Atom.Binding> bindings = variables.entrySet().stream()
                .<Atom.Binding>map(column ->
                        new Atom.Column(new Identifier(column.getKey(), Identifier.Match.EXACT), column.getValue()))
                .toList();
        body.add(() -> new Atom("", view, bindings));
        List<String> names = List.copyOf(variables.values());
        int width = view.columns().size();
        return new Place(split(names.subList(0, width)), names.get(width), names.get(width + 1), names.get(width + 2));
    }

    /** The place of a key that the rule has. */
    Place of(RuleBody body, Key key) {
        Place place = each(body);
        Scaffolding.requireEqual(body, key.all(), place.key().all());
        return place;
    }

    private Key split(List<String> all) {
        return new Key(all.subList(0, groupWidth), all.subList(groupWidth, all.size()));
    }
}
