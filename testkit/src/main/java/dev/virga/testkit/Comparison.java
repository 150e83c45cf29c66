package dev.virga.testkit;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.Query;
import org.apache.jena.query.SortCondition;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.graph.GraphFactory;

/**
 * When two answers are the same: as multisets of rows, with columns matched by name and blank nodes up to renaming.
 *
 * @param byValue the variables whose numbers compare by datatype and value, not as terms
 * @param sortKeys the variables whose values must also come in the expected order
 */
public record Comparison(Predicate<String> byValue, List<String> sortKeys) {
    public static final Comparison EXACT = new Comparison(variable -> false, List.of());
    public static final Comparison NUMBERS_BY_VALUE = EXACT.withNumbersByValue(variable -> true);

    /** SPARQL fixes neither the precision of a quotient nor the order of a floating-point sum. */
    private static final MathContext PRECISION = new MathContext(12);

    private static final Node ANY_BLANK = NodeFactory.createBlankNode("any");
    private static final int ROWS_SHOWN = 12;

    public Comparison withNumbersByValue(Predicate<String> variables) {
        return new Comparison(variables, sortKeys);
    }

    /** In the order that the query asks for, if any. Where its keys show in the answer, ties may come in any order. */
    public Comparison inOrderOf(Query query) {
        if (!query.isSelectType() || !query.hasOrderBy()) {
            return this;
        }
        List<Expr> keys =
                query.getOrderBy().stream().map(SortCondition::getExpression).toList();
        List<String> shown = query.getResultVars();
        boolean visible = keys.stream().allMatch(key -> key.isVariable() && shown.contains(key.getVarName()));
        return new Comparison(
                byValue, visible ? keys.stream().map(Expr::getVarName).toList() : shown);
    }

    public void assertSame(Answer expected, Answer actual) {
        difference(expected, actual).ifPresent(difference -> {
            throw new AssertionError(difference);
        });
    }

    /** How the answers differ, for people, or nothing if they are the same. */
    public Optional<String> difference(Answer expected, Answer actual) {
        if (!Set.copyOf(expected.variables()).equals(Set.copyOf(actual.variables()))) {
            return Optional.of("expected the variables " + expected.variables() + ", but got " + actual.variables());
        }
        if (counts(expected.rows()).equals(counts(actual.rows()))) {
            return orderDifference(expected.rows(), actual.rows());
        }
        Map<Node, Node> known = new HashMap<>();
        BiFunction<String, Node, Node> comparable =
                (variable, term) -> byValue.test(variable) ? known.computeIfAbsent(term, Comparison::byValue) : term;
        List<Map<String, Node>> wanted = rewrite(expected.rows(), comparable);
        List<Map<String, Node>> got = rewrite(actual.rows(), comparable);
        return rowDifference(wanted, got)
                .or(() -> blankNodeDifference(wanted, got))
                .or(() -> orderDifference(wanted, got));
    }

    private static Node byValue(Node term) {
        return number(term)
                .map(value -> NodeFactory.createLiteralDT(value, term.getLiteralDatatype()))
                .orElse(term);
    }

    private static Optional<String> rowDifference(List<Map<String, Node>> wanted, List<Map<String, Node>> got) {
        Map<Map<String, Node>, Long> wantedCounts = counts(rewrite(wanted, (variable, term) -> masked(term)));
        Map<Map<String, Node>, Long> gotCounts = counts(rewrite(got, (variable, term) -> masked(term)));
        if (wantedCounts.equals(gotCounts)) {
            return Optional.empty();
        }
        return Optional.of("expected " + wanted.size() + " rows and got " + got.size()
                + surplus("missing", wantedCounts, gotCounts)
                + surplus("unexpected", gotCounts, wantedCounts));
    }

    private static String surplus(
            String label, Map<Map<String, Node>, Long> these, Map<Map<String, Node>, Long> those) {
        return these.keySet().stream()
                .map(row -> Map.entry(row, these.getOrDefault(row, 0L) - those.getOrDefault(row, 0L)))
                .filter(excess -> excess.getValue() > 0)
                .limit(ROWS_SHOWN)
                .map(excess -> "\n  " + label + " " + excess.getValue() + " x " + show(excess.getKey()))
                .collect(joining());
    }

    private static Optional<String> blankNodeDifference(List<Map<String, Node>> wanted, List<Map<String, Node>> got) {
        return blankNodeGraph(wanted).isIsomorphicWith(blankNodeGraph(got))
                ? Optional.empty()
                : Optional.of("no renaming of blank nodes makes the rows the same");
    }

    /** A node for each distinct row that holds a blank node, with an edge to each of its terms and to its count. */
    private static Graph blankNodeGraph(List<Map<String, Node>> rows) {
        Graph graph = GraphFactory.createDefaultGraph();
        counts(rows.stream()
                        .filter(row -> row.values().stream().anyMatch(Node::isBlank))
                        .toList())
                .forEach((row, count) -> {
                    Node node = NodeFactory.createBlankNode();
                    graph.add(node, NodeFactory.createURI("row:count"), NodeFactory.createURI("count:" + count));
                    row.forEach((variable, term) -> graph.add(
                            node,
                            NodeFactory.createURI("variable:" + variable),
                            term.isBlank() ? term : NodeFactory.createLiteralString(NodeFmtLib.strNT(term))));
                });
        return graph;
    }

    private Optional<String> orderDifference(List<Map<String, Node>> wanted, List<Map<String, Node>> got) {
        return IntStream.range(0, sortKeys.isEmpty() ? 0 : wanted.size())
                .filter(i -> !wanted.get(i).equals(got.get(i)))
                .filter(i -> !sortKeys.stream()
                        .allMatch(key -> rank(wanted.get(i), key).equals(rank(got.get(i), key))))
                .mapToObj(i -> "the rows are right, but not their order: row " + (i + 1) + " should be\n  "
                        + show(wanted.get(i)) + "\nbut is\n  " + show(got.get(i)))
                .findFirst();
    }

    /** What ORDER BY sees of a term: blank nodes tie, and so do equal numbers. */
    private static Optional<String> rank(Map<String, Node> row, String variable) {
        return Optional.ofNullable(row.get(variable))
                .map(term -> number(term).orElseGet(() -> NodeFmtLib.strNT(masked(term))));
    }

    /** One spelling for each numeric value. */
    private static Optional<String> number(Node term) {
        NodeValue value = NodeValue.makeNode(term);
        if (!value.isNumber()) {
            return Optional.empty();
        }
        if (value.isInteger()) {
            return Optional.of(value.getInteger().toString());
        }
        if (!value.isDecimal() && !Double.isFinite(value.getDouble())) {
            return Optional.of(Double.toString(value.getDouble()).replace("Infinity", "INF"));
        }
        BigDecimal exact = value.isDecimal() ? value.getDecimal() : BigDecimal.valueOf(value.getDouble());
        return Optional.of(exact.round(PRECISION).stripTrailingZeros().toPlainString());
    }

    private static Node masked(Node term) {
        return term.isBlank() ? ANY_BLANK : term;
    }

    private static List<Map<String, Node>> rewrite(
            List<Map<String, Node>> rows, BiFunction<String, Node, Node> change) {
        return rows.stream()
                .map(row -> {
                    Map<String, Node> changed = new HashMap<>(row);
                    changed.replaceAll(change);
                    return changed.equals(row) ? row : changed;
                })
                .toList();
    }

    private static Map<Map<String, Node>, Long> counts(List<Map<String, Node>> rows) {
        return rows.stream().collect(groupingBy(row -> row, LinkedHashMap::new, counting()));
    }

    private static String show(Map<String, Node> row) {
        return new TreeMap<>(row)
                .entrySet().stream()
                        .map(cell -> "?" + cell.getKey() + "=" + NodeFmtLib.strNT(cell.getValue()))
                        .collect(joining(" ", "(", ")"));
    }
}
