package dev.virga.runtime.execute;

import dev.virga.planner.plan.Lists;
import dev.virga.runtime.row.Rows;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBuilder;
import org.apache.jena.sparql.engine.iterator.QueryIter;

/** Rows as Jena's solutions. */
final class RowBindings extends QueryIter {
    private final Rows rows;
    private final List<Var> variables;
    private boolean waiting;

    RowBindings(Rows rows, ExecutionContext context) {
        super(context);
        this.rows = rows;
        this.variables = Lists.map(rows.variables(), Var::alloc);
    }

    @Override
    protected boolean hasNextBinding() {
        waiting = waiting || rows.next();
        return waiting;
    }

    @Override
    protected Binding moveToNextBinding() {
        waiting = false;
        BindingBuilder solution = Binding.builder();
        for (int i = 0; i < variables.size(); i++) {
            Node term = rows.cell(i).node();
            if (term != null) {
                solution.add(variables.get(i), term);
            }
        }
        return solution.build();
    }

    @Override
    protected void closeIterator() {
        rows.close();
    }

    @Override
    protected void requestCancel() {}
}
