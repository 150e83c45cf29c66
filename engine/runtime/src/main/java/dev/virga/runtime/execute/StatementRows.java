package dev.virga.runtime.execute;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.virga.model.Iris;
import dev.virga.planner.place.Statement;
import dev.virga.planner.plan.Lists;
import dev.virga.runtime.row.Cell;
import dev.virga.runtime.row.Rows;
import dev.virga.runtime.row.Tuples;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.sparql.core.Var;
import org.jspecify.annotations.Nullable;

/** The solutions of statements, one statement after another. Terms are built in place, with no object per cell. */
final class StatementRows implements Rows {
    private static final byte[] HEX = "0123456789ABCDEF".getBytes(UTF_8);
    private static final boolean[] UNRESERVED = new boolean[0x80];

    static {
        IntStream.range(0, UNRESERVED.length).forEach(c -> UNRESERVED[c] = Iris.isUnreserved(c));
    }

    private final Iterator<Statement> statements;
    private final Function<Statement, Tuples> open;
    private final List<Var> variables;
    private final Cell[] cells;
    private final byte[] escape = {'%', 0, 0};
    private @Nullable Tuples cursor;
    private List<List<Mould>> moulds = List.of();

    /** A recipe whose fixed text is encoded once. */
    private static final class Mould {
        private final Statement.Recipe recipe;
        private final List<byte[]> texts;

        Mould(Statement.Recipe recipe) {
            this.recipe = recipe;
            this.texts = Lists.map(recipe.shape().texts(), fixed -> fixed.getBytes(UTF_8));
        }
    }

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

    private void fill(Cell cell, List<Mould> choices, Tuples row) {
        for (Mould mould : choices) {
            Statement.Recipe recipe = mould.recipe;
            if (recipe.witness() != Statement.NONE && row.form(recipe.witness()) == null) {
                continue;
            }
            cell.reset(recipe.type());
            cell.append(mould.texts.getFirst());
            for (int slot = 0; slot < recipe.slots().size(); slot++) {
                byte[] value = requireNonNull(row.form(recipe.slots().get(slot)));
                if (recipe.shape().encoded().get(slot)) {
                    appendEncoded(cell, value);
                } else {
                    cell.append(value);
                }
                cell.append(mould.texts.get(slot + 1));
            }
            return;
        }
        cell.reset(null);
    }

    private void appendEncoded(Cell cell, byte[] value) {
        int from = 0;
        for (int at = 0; at < value.length; at++) {
            byte next = value[at];
            if (next < 0) {
                cell.append(Iris.encode(new String(value, from, value.length - from, UTF_8))
                        .getBytes(UTF_8));
                return;
            }
            if (!UNRESERVED[next]) {
                escape[1] = HEX[next >> 4];
                escape[2] = HEX[next & 15];
                cell.append(value, from, at);
                cell.append(escape);
                from = at + 1;
            }
        }
        cell.append(value, from, value.length);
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
