package dev.virga.planner.place;

import dev.virga.model.Budget;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Table;
import dev.virga.planner.plan.Trees;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.Op1;
import org.apache.jena.sparql.algebra.op.Op2;
import org.apache.jena.sparql.algebra.op.OpN;

/**
 * Jena's algebra with SQL at its leaves. When all of it is SQL, the root is one {@link OpSql}.
 *
 * @param reasons why the other operators are Jena's
 * @param predicates those of the triple patterns that were unfolded, each of which may be a variable
 */
public record Program(Op root, List<String> reasons, Set<Node> predicates) {
    /** From left to right. */
    public List<Statement> statements() {
        return Lists.flatMap(leaves(root), OpSql::statements);
    }

    /** The files that it may read. No statement is optimised for this. */
    public List<Table.File> files() {
        return Lists.flatMap(leaves(root), OpSql::files);
    }

    /** Its nodes and expressions, with a shared one counted wherever it is used, as it will be in SQL. */
    public long size() {
        long[] parts = {0};
        Consumer<Object> count = part -> {
            parts[0]++;
            Budget.planned(1);
        };
        leaves(root)
                .forEach(leaf ->
                        leaf.branches().forEach(branch -> Trees.walk(branch.plan(), count::accept, count::accept)));
        return parts[0];
    }

    /** A measure of the memory that it holds. */
    public int branches() {
        return leaves(root).stream().mapToInt(leaf -> leaf.branches().size()).sum();
    }

    private static List<OpSql> leaves(Op op) {
        return op instanceof OpSql sql ? List.of(sql) : Lists.flatMap(inputs(op), Program::leaves);
    }

    public static List<Op> inputs(Op op) {
        return switch (op) {
            case Op1 unary -> List.of(unary.getSubOp());
            case Op2 binary -> List.of(binary.getLeft(), binary.getRight());
            case OpN many -> many.getElements();
            default -> List.of();
        };
    }
}
