package dev.virga.planner.place;

import dev.virga.error.VirgaException;
import dev.virga.planner.plan.Lists;
import java.util.List;
import java.util.function.Function;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.algebra.op.OpSlice;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.core.VarExprList;
import org.apache.jena.sparql.expr.E_GreaterThan;
import org.apache.jena.sparql.expr.ExprAggregator;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.aggregate.AggCountVarDistinct;

/**
 * Something that the rules rely on and only the data can refute.
 *
 * @param refutation has a solution, which binds the {@code evidence}, only if the claim is false
 * @param failure says what is wrong, given the texts of the evidence
 */
public record Claim(Program refutation, List<Var> evidence, Function<List<String>, VirgaException> failure) {
    private static final Var COUNT = Var.alloc("count");

    /** One {@code key} that has several values of {@code value}, with any further aggregates over its rows. */
    static Op withSeveral(Op rows, Var key, Var value, List<ExprAggregator> further) {
        ExprAggregator count = new ExprAggregator(COUNT, new AggCountVarDistinct(new ExprVar(value)));
        VarExprList keys = new VarExprList();
        keys.add(key);
        Op counted = OpGroup.create(rows, keys, Lists.plus(further, count));
        return new OpSlice(OpFilter.filter(new E_GreaterThan(new ExprVar(COUNT), NodeValue.nvONE), counted), 0, 1);
    }
}
