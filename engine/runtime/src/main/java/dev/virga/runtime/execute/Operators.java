package dev.virga.runtime.execute;

import dev.virga.model.Budget;
import dev.virga.model.TermType;
import dev.virga.planner.parse.Comparison;
import dev.virga.planner.place.OpSql;
import dev.virga.planner.plan.Lists;
import dev.virga.runtime.row.Rows;
import java.util.List;
import java.util.function.Function;
import org.apache.jena.query.SortCondition;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpExt;
import org.apache.jena.sparql.algebra.op.OpOrder;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.join.Join;
import org.apache.jena.sparql.engine.main.solver.PatternMatchData;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunction1;
import org.apache.jena.sparql.expr.NodeValue;

/** Jena's operators, with SQL for leaves, and with SPARQL's behaviour where Jena's differs. */
final class Operators extends MeteredOperators {
    private final Function<OpSql, Rows> fetch;

    Operators(ExecutionContext context, Memory memory, Function<OpSql, Rows> fetch) {
        super(context, memory);
        this.fetch = fetch;
    }

    @Override
    protected QueryIterator execute(OpExt op, QueryIterator input) {
        QueryIterator rows = new RowBindings(fetch.apply((OpSql) op), execCxt);
        return input.isJoinIdentity() ? rows : Join.join(input, rows, execCxt);
    }

    /** In the order written: Jena's reordering fails when EXISTS has put a literal in a predicate's place. */
    @Override
    protected QueryIterator execute(OpBGP op, QueryIterator input) {
        boolean fixedPredicates = op.getPattern().getList().stream()
                .allMatch(triple -> triple.getPredicate().isURI());
        return fixedPredicates
                ? super.execute(op, input)
                : PatternMatchData.execute(execCxt.getActiveGraph(), op.getPattern(), input, null, execCxt);
    }

    @Override
    protected QueryIterator execute(OpOrder op, QueryIterator input) {
        List<SortCondition> keys = Lists.map(
                op.getConditions(), key -> new SortCondition(new ByCodePoint(key.getExpression()), key.getDirection()));
        return super.execute(new OpOrder(op.getSubOp(), keys), input);
    }

    /** A sort key under which Jena orders text as SQL does. */
    private static final class ByCodePoint extends ExprFunction1 {
        ByCodePoint(Expr key) {
            super(key, "byCodePoint");
        }

        @Override
        public NodeValue eval(NodeValue key) {
            // A sort reads no row, and so would not notice a stop.
            Budget.current().check();
            if (key.isString()) {
                return NodeValue.makeString(Comparison.inCodePointOrder(key.getString()));
            }
            boolean isText = key.isIRI() || key.isLangString();
            return isText
                    ? NodeValue.makeNode(
                            TermType.of(key.asNode()).node(Comparison.inCodePointOrder(TermType.textOf(key.asNode()))))
                    : key;
        }

        @Override
        public Expr copy(Expr key) {
            return new ByCodePoint(key);
        }
    }
}
