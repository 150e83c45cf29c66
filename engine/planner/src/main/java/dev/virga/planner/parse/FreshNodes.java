package dev.virga.planner.parse;

import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.TransformCopy;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.core.VarExprList;
import org.apache.jena.sparql.expr.E_BNode;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprEvalException;
import org.apache.jena.sparql.expr.ExprFunction1;
import org.apache.jena.sparql.expr.ExprFunction2;
import org.apache.jena.sparql.expr.ExprTransform;
import org.apache.jena.sparql.expr.ExprTransformCopy;
import org.apache.jena.sparql.expr.ExprTransformer;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.expr.NodeValue;
import org.jspecify.annotations.Nullable;

/**
 * Makes {@code BNODE("a")} one node for all the BINDs of a solution; Jena makes one for each BIND. The first of them binds a
 * hidden variable to a fresh node, from which the others derive theirs.
 */
final class FreshNodes extends TransformCopy {
    private static final String SEED = "?seed";

    private int seeds;

    @Override
    public Op transform(OpExtend op, Op input) {
        Var earlier = seedIn(input);
        Var seed = earlier == null ? Var.alloc(SEED + seeds) : earlier;
        ExprTransform derive = new ExprTransformCopy() {
            @Override
            public Expr transform(ExprFunction1 function, Expr label) {
                return function instanceof E_BNode.BNode1
                        ? new Derived(new ExprVar(seed), label)
                        : super.transform(function, label);
            }
        };
        VarExprList bindings = new VarExprList();
        op.getVarExprList()
                .forEachVarExpr((variable, value) -> bindings.add(variable, ExprTransformer.transform(derive, value)));
        if (earlier != null
                || bindings.getExprs().values().stream()
                        .noneMatch(value -> value.getVarsMentioned().contains(seed))) {
            return OpExtend.create(input, bindings);
        }
        seeds++;
        return OpExtend.create(OpExtend.create(input, seed, E_BNode.create()), bindings);
    }

    private static @Nullable Var seedIn(Op op) {
        if (!(op instanceof OpExtend extend)) {
            return null;
        }
        Var bound = extend.getVarExprList().getVars().getFirst();
        return bound.getVarName().startsWith(SEED) ? bound : seedIn(extend.getSubOp());
    }

    private static final class Derived extends ExprFunction2 {
        Derived(Expr seed, Expr label) {
            super(seed, label, "bnode");
        }

        @Override
        public NodeValue eval(NodeValue seed, NodeValue label) {
            if (!label.isString()) {
                throw new ExprEvalException("not a string");
            }
            return NodeValue.makeNode(
                    NodeFactory.createBlankNode(seed.asNode().getBlankNodeLabel() + label.getString()));
        }

        @Override
        public Expr copy(Expr seed, Expr label) {
            return new Derived(seed, label);
        }
    }
}
