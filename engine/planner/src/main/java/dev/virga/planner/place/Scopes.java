package dev.virga.planner.place;

import java.util.Collection;
import java.util.List;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpGraph;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpLeftJoin;
import org.apache.jena.sparql.algebra.op.OpPath;
import org.apache.jena.sparql.algebra.op.OpSequence;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.algebra.op.OpUnion;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunction;
import org.apache.jena.sparql.expr.ExprFunctionOp;

/** What the form of a pattern alone says about how it depends on its surroundings. */
final class Scopes {
    private Scopes() {}

    /**
     * Whether GRAPH around the pattern means the same as giving each of its triples that graph: each part matches a triple
     * of the graph, and none counts, cuts or negates across graphs.
     */
    static boolean isPerTriple(Op op) {
        return switch (op) {
            case OpFilter filter -> hasNoPattern(filter.getExprs().getList()) && isPerTriple(filter.getSubOp());
            case OpExtend extend ->
                hasNoPattern(extend.getVarExprList().getExprs().values()) && isPerTriple(extend.getSubOp());
            case OpLeftJoin optional ->
                hasNoPattern(conditions(optional))
                        && isPerTriple(optional.getLeft())
                        && isPerTriple(optional.getRight());
            case OpJoin join when join.getLeft() instanceof OpTable -> isPerTriple(join.getRight());
            case OpJoin join when join.getRight() instanceof OpTable -> isPerTriple(join.getLeft());
            case OpJoin join -> isPerTriple(join.getLeft()) && isPerTriple(join.getRight());
            case OpUnion union -> isPerTriple(union.getLeft()) && isPerTriple(union.getRight());
            case OpSequence steps -> steps.getElements().stream().allMatch(Scopes::isPerTriple);
            case OpPath path -> Paths.isFixed(path.getTriplePath().getPath());
            default -> op instanceof OpBGP triples && !triples.getPattern().isEmpty();
        };
    }

    /** Whether putting an outer solution's values into the pattern, as EXISTS does, is the same as joining with them. */
    static boolean isPositive(Op op) {
        return switch (op) {
            case OpJoin join -> isPositive(join.getLeft()) && isPositive(join.getRight());
            case OpUnion union -> isPositive(union.getLeft()) && isPositive(union.getRight());
            case OpSequence steps -> steps.getElements().stream().allMatch(Scopes::isPositive);
            case OpGraph graph -> isPositive(graph.getSubOp());
            case OpPath path -> Paths.isFixed(path.getTriplePath().getPath());
            default -> op instanceof OpBGP || op instanceof OpTable;
        };
    }

    /** Whether the query could name the variable. Blank nodes and the planner's own variables are not part of a solution. */
    static boolean isNamed(Var variable) {
        return Var.isNamedVarName(variable.getVarName().replaceFirst("^/+", ""));
    }

    static List<Expr> conditions(OpLeftJoin optional) {
        return optional.getExprs() == null ? List.of() : optional.getExprs().getList();
    }

    static boolean hasNoPattern(Collection<Expr> expressions) {
        return expressions.stream()
                .noneMatch(expr -> expr instanceof ExprFunctionOp
                        || (expr instanceof ExprFunction function && !hasNoPattern(function.getArgs())));
    }
}
