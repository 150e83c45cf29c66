package dev.virga.planner.unfold;

import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Trees;
import dev.virga.planner.term.Choice;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Says that an operator has no exact SQL form here, and why. The placer then gives it to Jena. */
public final class NotInSql extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int MOST_NODES = 600;

    public NotInSql(String reason) {
        super(reason, null, false, false);
    }

    /** Values are written out wherever they are used, so each one that is built from others may double in size. */
    static Choice unlessModest(Choice value) {
        Deque<Expression> waiting =
                new ArrayDeque<>(Lists.flatMap(value.terms(), term -> List.of(term.guard(), term.lexical())));
        for (int nodes = 0; !waiting.isEmpty(); nodes++) {
            if (nodes > MOST_NODES) {
                throw new NotInSql("the SQL for one of its values would be too long");
            }
            waiting.addAll(Trees.operands(waiting.pop()));
        }
        return value;
    }
}
