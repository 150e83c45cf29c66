package dev.virga.generated;

import static java.util.stream.Collectors.joining;

import dev.virga.testkit.Answer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.sparql.core.Quad;

/** Grows graph patterns a step at a time. A step is mostly taken back if it leaves no solution, or too many. */
final class Patterns {
    static final int MOST_ROWS = 200;
    private static final int ATTEMPTS = 4;

    private final Dice dice;
    private final Names names;
    private final List<Triple> active;
    private final List<Quad> named;
    private final Function<String, Answer> solve;

    /**
     * @param active the triples that a pattern meets here
     * @param named the quads that GRAPH can reach
     * @param solve gives the solutions of a group, or more than {@link #MOST_ROWS} of them
     */
    Patterns(Dice dice, Names names, List<Triple> active, List<Quad> named, Function<String, Answer> solve) {
        this.dice = dice;
        this.names = names;
        this.active = active;
        this.named = named;
        this.solve = solve;
    }

    /** A group that tends to share variables with {@code outer}, and has groups within it to the given depth. */
    Pattern group(Pattern outer, int depth, int steps) {
        Pattern pattern = attempt(() -> first(outer, depth)).orElse(Pattern.UNIT);
        for (int i = 0; i < steps; i++) {
            Pattern before = pattern;
            pattern = attempt(() -> next(before, depth)).orElse(before);
        }
        return pattern;
    }

    /** The pattern with its solutions, unless they are too many to know them all. */
    Optional<Pattern> solved(String text) {
        Answer answer = solve.apply(text);
        if (answer.rows().size() > MOST_ROWS) {
            return Optional.empty();
        }
        // Sorted, since Jena's order may change from run to run, and a seed must always give the same query.
        List<Map<String, Node>> rows = answer.rows().stream()
                .map(row -> Map.entry(new TreeMap<>(row).toString(), row))
                .sorted(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .toList();
        return Optional.of(new Pattern(text, answer.variables(), rows));
    }

    private Optional<Pattern> attempt(Supplier<String> step) {
        return Stream.generate(step)
                .limit(ATTEMPTS)
                .flatMap(text -> solved(text).stream())
                .filter(pattern -> !pattern.rows().isEmpty() || dice.percent(12))
                .findFirst();
    }

    private String first(Pattern outer, int depth) {
        return dice.either(20, () -> triple(outer))
                .or(2, () -> path(outer))
                .or(depth > 0 ? 2 : 0, () -> union(outer, depth))
                .or(depth > 0 && !named.isEmpty() ? 4 : 0, () -> graph(outer, depth))
                .roll();
    }

    private String next(Pattern left, int depth) {
        int nested = depth > 0 ? 1 : 0;
        return dice.either(22, () -> left.text() + " " + first(left, depth))
                .or(9 * nested, () -> left.text() + " " + optional(left, depth))
                .or(
                        2 * nested,
                        () -> left.text() + " MINUS { " + inner(left, depth).text() + " }")
                .or(nested, () -> left.text() + " { " + inner(left, depth).text() + " }")
                .or(2 * nested, () -> left.text() + " " + subquery(inner(left, depth)))
                .or(nested, () -> subquery(left))
                .or(
                        nested,
                        () -> "{ " + left.text() + " } UNION { "
                                + inner(left, depth).text() + " }")
                // In braces, or later steps would bind variables for the filter that it was not made for.
                .or(9, () -> "{ " + left.text() + " FILTER(" + new Expressions(dice, left).test() + ") }")
                .or(3, () -> "{ " + left.text() + " FILTER(" + exists(left) + ") }")
                .or(4, () -> left.text() + " " + bind(left))
                .or(
                        2,
                        () -> dice.percent(50)
                                ? left.text() + " " + values(left)
                                : values(left) + " { " + left.text() + " }")
                .roll();
    }

    private Pattern inner(Pattern outer, int depth) {
        return group(outer, depth - 1, dice.pick(List.of(0, 0, 0, 1, 1, 2)));
    }

    private String optional(Pattern left, int depth) {
        String right = inner(left, depth).text();
        return "OPTIONAL { " + right + dice.maybe(35, () -> correlatedFilter(left, right)) + " }";
    }

    /** Only triples and a filter, where all readings of EXISTS agree. */
    private String exists(Pattern outer) {
        String first = triple(outer);
        String triples = first
                + dice.maybe(
                        30,
                        () -> solved(first).map(inner -> " " + triple(inner)).orElse(""));
        return dice.maybe(15, () -> new Expressions(dice, outer).test() + dice.pick(" || ", " && "))
                + dice.pick("EXISTS", "NOT EXISTS") + " { " + triples
                + dice.maybe(40, () -> correlatedFilter(outer, triples)) + " }";
    }

    private String correlatedFilter(Pattern left, String right) {
        return solved("{ " + left.text() + " } { " + right + " }")
                .map(both -> " FILTER(" + new Expressions(dice, both).test() + ")")
                .orElse("");
    }

    private String union(Pattern outer, int depth) {
        Pattern left = inner(outer, depth);
        return "{ " + left.text() + " } UNION { "
                + inner(dice.percent(60) ? left : outer, depth).text() + " }";
    }

    private String subquery(Pattern inner) {
        return "{ " + new Selects(dice, names, this).over(inner, "") + " }";
    }

    private String graph(Pattern outer, int depth) {
        Node one = dice.pick(named).getGraph();
        boolean any = dice.percent(60);
        String variable = names.graph();
        String opening = "GRAPH " + (any ? "?" + variable : NodeFmtLib.strNT(one)) + " { ";
        List<Triple> triples = named.stream()
                .filter(quad -> any || quad.getGraph().equals(one))
                .map(Quad::asTriple)
                .toList();
        Patterns inside = new Patterns(dice, names, triples, List.of(), text -> {
            Answer answer = solve.apply(opening + text + " }");
            return new Answer(
                    answer.variables().stream()
                            .filter(name -> !name.equals(variable))
                            .toList(),
                    answer.rows());
        });
        return opening + inside.inner(outer, depth).text() + " }";
    }

    private String bind(Pattern scope) {
        Expressions expressions = new Expressions(dice, scope);
        return dice.either(6, () -> "BIND(" + expressions.term() + " AS ?" + names.fresh() + ")")
                .or(3, () -> "BIND(" + expressions.number() + " AS ?" + names.computed() + ")")
                .or(1, () -> "BIND(" + exists(scope) + " AS ?" + names.fresh() + ")")
                .roll();
    }

    private String values(Pattern scope) {
        Expressions expressions = new Expressions(dice, scope);
        List<String> variables = Stream.concat(
                        dice.some(scope.exactVariables(), 1, 2).stream(),
                        dice.percent(30) ? Stream.of(names.fresh()) : Stream.empty())
                .toList();
        List<String> rows = dice.repeat(
                1,
                4,
                i -> variables.stream()
                        .map(variable -> dice.percent(20) ? "UNDEF" : expressions.constant(variable))
                        .collect(joining(" ", "(", ")")));
        return variables.stream().map(variable -> "?" + variable).collect(joining(" ", "VALUES (", ") { "))
                + String.join(" ", rows) + " }";
    }

    private String triple(Pattern outer) {
        return triple(outer, predicate -> dice.percent(88) ? NodeFmtLib.strNT(predicate) : "?" + names.freshOrReused());
    }

    /** In a group of its own: Jena would otherwise match a path of length zero to whatever was bound before it. */
    private String path(Pattern outer) {
        return "{ "
                + triple(outer, predicate -> {
                    String p = NodeFmtLib.strNT(predicate);
                    String q = active.isEmpty()
                            ? p
                            : NodeFmtLib.strNT(dice.pick(active).getPredicate());
                    // A negated set stands under a closure, since SPARQL does not say whether it repeats solutions.
                    return dice.pick(
                            p + "+",
                            p + "*",
                            p + "?",
                            "^" + p,
                            p + "/" + q,
                            p + "/^" + p,
                            p + "|" + q,
                            p + "/" + q + "*",
                            "(" + p + "|^" + q + ")+",
                            "(" + p + "/^" + p + ")*",
                            "(!" + q + ")+",
                            "(!(" + p + "|^" + q + "))?");
                })
                + " }";
    }

    /** Generalises a triple of the graph, by preference one that touches a solution of {@code outer}. */
    private String triple(Pattern outer, Function<Node, String> predicate) {
        if (active.isEmpty()) {
            return "?" + names.fresh() + " ex:p0 ?" + names.fresh() + " .";
        }
        Map<String, Node> row = outer.rows().isEmpty() ? Map.of() : dice.pick(outer.rows());
        List<String> bound =
                outer.exactVariables().stream().filter(row::containsKey).toList();
        List<Node> terms = bound.stream().map(row::get).toList();
        boolean forward = dice.percent(70);
        List<Triple> touching = active.stream()
                .filter(triple -> terms.contains(forward ? triple.getSubject() : triple.getObject()))
                .toList();
        Triple triple = dice.pick(touching.isEmpty() ? active : touching);
        List<String> subjects = holding(triple.getSubject(), bound, row);
        List<String> objects = holding(triple.getObject(), bound, row);
        if (touching.isEmpty() && !bound.isEmpty() && dice.percent(50)) {
            subjects = bound;
        }
        return position(triple.getSubject(), subjects, forward ? 100 : 15, 7) + " "
                + predicate.apply(triple.getPredicate()) + " "
                + position(triple.getObject(), objects, forward ? 15 : 100, 14) + " .";
    }

    private static List<String> holding(Node term, List<String> variables, Map<String, Node> row) {
        return variables.stream().filter(name -> row.get(name).equals(term)).toList();
    }

    private String position(Node term, List<String> candidates, int joinChance, int constantChance) {
        if (!candidates.isEmpty() && dice.percent(joinChance)) {
            return "?" + dice.pick(candidates);
        }
        if (!term.isBlank() && dice.percent(constantChance)) {
            return dice.percent(80) ? NodeFmtLib.strNT(term) : dice.pick(Expressions.STRANGERS);
        }
        return dice.percent(3) ? "[]" : "?" + names.freshOrReused();
    }
}
