package dev.virga.runtime.row;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.virga.planner.plan.Expression.Constant;
import dev.virga.planner.plan.Table;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a table that Virga holds in memory. */
public final class InlineTuples implements Tuples {
    private final List<List<Constant>> rows;
    private int position = -1;

    public InlineTuples(Table.Inline table) {
        this.rows = table.rows();
    }

    @Override
    public boolean next() {
        return ++position < rows.size();
    }

    @Override
    public byte @Nullable [] form(int column) {
        String lexical = rows.get(position).get(column).lexical();
        return lexical == null ? null : lexical.getBytes(UTF_8);
    }

    @Override
    public void close() {}
}
