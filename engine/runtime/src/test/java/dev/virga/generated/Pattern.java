package dev.virga.generated;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.expr.NodeValue;

/**
 * The inside of a group, with its solutions in the reference. They let a generator pick constants that match, and stay
 * clear of what SPARQL leaves open.
 */
record Pattern(String text, List<String> variables, List<Map<String, Node>> rows) {
    static final Pattern UNIT = new Pattern("", List.of(), List.of(Map.of()));

    /** Starts the name of a variable that holds a computed number, whose spelling and last digits are not fixed. */
    static final String COMPUTED = "n";

    static boolean isComputed(String variable) {
        return variable.startsWith(COMPUTED);
    }

    /** The variables whose terms are fixed letter for letter. */
    List<String> exactVariables() {
        return variables.stream().filter(variable -> !isComputed(variable)).toList();
    }

    List<Node> terms(String variable) {
        return rows.stream()
                .map(row -> row.get(variable))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    boolean isAlwaysBound(String variable) {
        return rows.stream().allMatch(row -> row.containsKey(variable));
    }

    boolean hasBlankNode(String variable) {
        return terms(variable).stream().anyMatch(Node::isBlank);
    }

    boolean hasNaN(String variable) {
        return terms(variable).stream()
                .anyMatch(
                        term -> term.isLiteral() && term.getLiteralLexicalForm().equals("NaN"));
    }

    /** Whether ORDER BY ranks the variable's terms in one way only, with no tie between different terms. */
    boolean isOrdered(String variable) {
        List<NodeValue> literals = terms(variable).stream()
                .filter(Node::isLiteral)
                .map(NodeValue::makeNode)
                .toList();
        if (terms(variable).stream().filter(Node::isBlank).count() > 1 || hasNaN(variable)) {
            return false;
        }
        if (literals.stream().allMatch(NodeValue::isNumber)) {
            // Adding zero makes the two zeros one.
            return allDiffer(
                    literals.stream().map(number -> number.getDouble() + 0.0).toList());
        }
        if (literals.stream().allMatch(NodeValue::isBoolean)) {
            return allDiffer(literals.stream().map(NodeValue::getBoolean).toList());
        }
        return literals.stream().allMatch(NodeValue::isString)
                || literals.stream().allMatch(NodeValue::isDate)
                || literals.stream().allMatch(value -> value.isDateTime() && isInUtc(value))
                || literals.stream().allMatch(value -> value.isDateTime() && !isInUtc(value));
    }

    private static boolean isInUtc(NodeValue dateTime) {
        return dateTime.asNode().getLiteralLexicalForm().endsWith("Z");
    }

    private static boolean allDiffer(List<?> values) {
        return Set.copyOf(values).size() == values.size();
    }
}
