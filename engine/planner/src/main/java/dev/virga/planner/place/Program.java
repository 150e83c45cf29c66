package dev.virga.planner.place;

import dev.virga.planner.plan.Lists;
import java.util.List;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.Op1;
import org.apache.jena.sparql.algebra.op.Op2;
import org.apache.jena.sparql.algebra.op.OpN;

/**
 * Jena's algebra with SQL at its leaves. When all of it is SQL, the root is one {@link OpSql}.
 *
 * @param reasons why the other operators are Jena's
 */
public record Program(Op root, List<String> reasons) {
    /** From left to right. */
    public List<Statement> statements() {
        return statements(root);
    }

    private static List<Statement> statements(Op op) {
        return op instanceof OpSql sql ? sql.statements() : Lists.flatMap(inputs(op), Program::statements);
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
