package dev.virga.model.csvw;

import org.apache.jena.graph.Node;
import org.apache.jena.sparql.expr.ExprEvalException;
import org.apache.jena.sparql.expr.NodeValue;

/** A least or greatest value. */
public record Bound(NodeValue limit, boolean least, boolean inclusive) {

    /** A value that cannot be compared with the limit is outside it. */
    public boolean admits(Node value) {
        try {
            int order = NodeValue.compare(NodeValue.makeNode(value), limit);
            return !value.getLiteralLexicalForm().equals("NaN") && (order == 0 ? inclusive : (order > 0) == least);
        } catch (ExprEvalException incomparable) {
            return false;
        }
    }

    @Override
    public String toString() {
        String relation = least ? (inclusive ? "at least " : "above ") : (inclusive ? "at most " : "below ");
        return relation + limit.asNode().getLiteralLexicalForm();
    }
}
