package dev.virga.languages.rml.term;

import dev.virga.error.Location;
import dev.virga.model.Atom;
import dev.virga.model.Condition;
import dev.virga.model.Definition;
import dev.virga.model.Formula;
import dev.virga.model.QuadMap;
import dev.virga.model.Rule;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The body of a rule, which grows while its term maps are read. */
public final class RuleBody {
    private final Set<String> names = new HashSet<>();
    private final Map<String, Integer> suffixes = new HashMap<>();
    private final List<Supplier<Atom>> atoms = new ArrayList<>();
    private final List<Definition> definitions = new ArrayList<>();
    private final List<Condition> conditions = new ArrayList<>();
    private final List<Integer> choices = new ArrayList<>();
    private final List<List<Integer>> untried = new ArrayList<>();
    private int chosen;
    private boolean abandoned;

    /** Builds a body once for each way to make its {@link #choose choices}, and gives the results of those not abandoned. */
    public static <T> List<T> alternatives(Function<RuleBody, T> build) {
        List<T> results = new ArrayList<>();
        Deque<List<Integer>> waiting = new ArrayDeque<>(List.of(List.of()));
        while (!waiting.isEmpty()) {
            RuleBody body = new RuleBody();
            body.choices.addAll(waiting.remove());
            T result = build.apply(body);
            if (!body.abandoned) {
                results.add(result);
            }
            waiting.addAll(body.untried);
        }
        return List.copyOf(results);
    }

    /** One of {@code count} alternatives. Outside {@link #alternatives} it is the first. */
    public int choose(int count) {
        if (chosen == choices.size()) {
            IntStream.range(1, count)
                    .forEach(other -> untried.add(
                            Stream.concat(choices.stream(), Stream.of(other)).toList()));
            choices.add(0);
        }
        return choices.get(chosen++);
    }

    /** Says that the choices made can hold for no row. */
    public void abandon() {
        abandoned = true;
    }

    /** A variable that the rule does not have yet, since a shared one would join its atoms. */
    public String fresh(String hint) {
        String name = hint;
        while (!names.add(name)) {
            name = hint + "_" + suffixes.merge(hint, 2, (last, first) -> last + 1);
        }
        return name;
    }

    /** The atom is asked for last, when all of its columns are known. */
    public void add(Supplier<Atom> atom) {
        atoms.add(atom);
    }

    public void require(Condition condition) {
        conditions.add(condition);
    }

    /** A variable with the formula's value. */
    public String variable(Formula formula) {
        if (formula instanceof Formula.Variable(String name)) {
            return name;
        }
        String name = fresh("value");
        definitions.add(new Definition(name, formula));
        return name;
    }

    public Rule rule(Location location, Collection<QuadMap> head) {
        List<Atom> body = atoms.stream().map(Supplier::get).toList();
        return new Rule(location, body, List.copyOf(definitions), List.copyOf(conditions), List.copyOf(head));
    }
}
