package dev.virga.planner.place;

import dev.virga.planner.plan.Lists;
import java.util.List;
import java.util.function.Supplier;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpUnion;
import org.apache.jena.sparql.core.BasicPattern;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.E_NotOneOf;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.path.P_Alt;
import org.apache.jena.sparql.path.P_Inverse;
import org.apache.jena.sparql.path.P_NegPropSet;
import org.apache.jena.sparql.path.P_OneOrMore1;
import org.apache.jena.sparql.path.P_Path0;
import org.apache.jena.sparql.path.P_Path2;
import org.apache.jena.sparql.path.P_Seq;
import org.apache.jena.sparql.path.Path;

/** Writes property paths of fixed length as the patterns that they abbreviate. A closure stays a path. */
final class Paths {
    private final Supplier<Var> hidden;

    Paths(Supplier<Var> hidden) {
        this.hidden = hidden;
    }

    static boolean isFixed(Path path) {
        return switch (path) {
            case P_Inverse inverse -> isFixed(inverse.getSubPath());
            case P_Path2 both -> isFixed(both.getLeft()) && isFixed(both.getRight());
            default -> path instanceof P_Path0 || path instanceof P_NegPropSet;
        };
    }

    /** False only if every match takes a step. One that takes none needs its node to be in the graph. */
    static boolean mayBeEmpty(Path path) {
        return switch (path) {
            case P_Seq steps -> mayBeEmpty(steps.getLeft()) && mayBeEmpty(steps.getRight());
            case P_Alt any -> mayBeEmpty(any.getLeft()) || mayBeEmpty(any.getRight());
            case P_Inverse inverse -> mayBeEmpty(inverse.getSubPath());
            case P_OneOrMore1 closure -> mayBeEmpty(closure.getSubPath());
            default -> !isFixed(path);
        };
    }

    /** {@code path} is of fixed length. */
    Op expand(Node from, Path path, Node to) {
        return switch (path) {
            case P_Path0 link -> link.isForward() ? triple(from, link.getNode(), to) : triple(to, link.getNode(), from);
            case P_Inverse inverse -> expand(to, inverse.getSubPath(), from);
            case P_Alt any -> OpUnion.create(expand(from, any.getLeft(), to), expand(from, any.getRight(), to));
            case P_Seq steps -> {
                Var between = hidden.get();
                yield OpJoin.create(expand(from, steps.getLeft(), between), expand(between, steps.getRight(), to));
            }
            case P_NegPropSet set when set.getBwdNodes().isEmpty() -> except(from, set.getFwdNodes(), to);
            case P_NegPropSet set when set.getFwdNodes().isEmpty() -> except(to, set.getBwdNodes(), from);
            case P_NegPropSet set ->
                OpUnion.create(except(from, set.getFwdNodes(), to), except(to, set.getBwdNodes(), from));
            default -> throw new IllegalArgumentException("not of fixed length: " + path);
        };
    }

    private Op except(Node from, List<Node> predicates, Node to) {
        Var predicate = hidden.get();
        ExprList excluded = new ExprList(Lists.<Node, Expr>map(predicates, NodeValue::makeNode));
        return OpFilter.filter(new E_NotOneOf(new ExprVar(predicate), excluded), triple(from, predicate, to));
    }

    static Op triple(Node subject, Node predicate, Node object) {
        return new OpBGP(BasicPattern.wrap(List.of(Triple.create(subject, predicate, object))));
    }
}
