package dev.virga.runtime.execute;

import dev.virga.planner.place.Statement;
import dev.virga.planner.plan.Lists;
import dev.virga.runtime.row.Cell;
import dev.virga.runtime.row.Mould;
import dev.virga.runtime.row.Rows;
import dev.virga.runtime.row.Tuples;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.sparql.core.Var;
import org.jspecify.annotations.Nullable;

/** The solutions of statements, one statement after another. Terms are built in place, with no object per cell. */
final class StatementRows implements Rows {
    private final Iterator<Statement> statements;
    private final Function<Statement, Tuples> open;
    private final List<Var> variables;
    private final Cell[] cells;
    private @Nullable Tuples cursor;
    private List<List<Mould>> moulds = List.of();

    StatementRows(List<Statement> statements, List<Var> variables, Function<Statement, Tuples> open) {
        this.statements = statements.iterator();
        this.variables = variables;
        this.open = open;
        this.cells = Stream.generate(Cell::new).limit(variables.size()).toArray(Cell[]::new);
    }

    @Override
    public List<String> variables() {
        return Lists.map(variables, Var::getVarName);
    }

    @Override
    public boolean next() {
        while (cursor == null || !cursor.next()) {
            close();
            if (!statements.hasNext()) {
                return false;
            }
            Statement statement = statements.next();
            moulds = Lists.map(
                    variables,
                    variable -> Lists.map(statement.recipes().getOrDefault(variable, List.of()), Mould::new));
            cursor = open.apply(statement);
        }
        for (int i = 0; i < cells.length; i++) {
            fill(cells[i], moulds.get(i), cursor);
        }
        return true;
    }

    private static void fill(Cell cell, List<Mould> choices, Tuples row) {
        for (Mould mould : choices) {
            int witness = mould.recipe().witness();
            if (witness == Statement.NONE || row.form(witness) != null) {
                mould.cast(cell, row::form);
                return;
            }
        }
        cell.reset(null);
    }

    @Override
    public Cell cell(int column) {
        return cells[column];
    }

    @Override
    public void close() {
        Tuples finished = cursor;
        cursor = null;
        if (finished != null) {
            finished.close();
        }
    }
}
