package dev.virga.runtime.execute;

import dev.virga.planner.plan.Lists;
import dev.virga.runtime.row.Cell;
import dev.virga.runtime.row.Rows;
import dev.virga.runtime.source.Session;
import java.util.List;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;

/** Jena's solutions as rows. */
final class BindingRows implements Rows {
    private final QueryIterator solutions;
    private final List<Var> variables;
    private final Session session;
    private final List<Cell> cells;

    BindingRows(QueryIterator solutions, List<Var> variables, Session session) {
        this.solutions = solutions;
        this.variables = variables;
        this.session = session;
        this.cells = Lists.map(variables, variable -> new Cell());
    }

    @Override
    public List<String> variables() {
        return Lists.map(variables, Var::getVarName);
    }

    @Override
    public boolean next() {
        boolean more = solutions.hasNext();
        session.check();
        if (more) {
            Binding solution = solutions.next();
            for (int i = 0; i < cells.size(); i++) {
                cells.get(i).set(solution.get(variables.get(i)));
            }
        }
        return more;
    }

    @Override
    public Cell cell(int column) {
        return cells.get(column);
    }

    @Override
    public void close() {
        solutions.close();
    }
}
