package dev.virga.runtime.write;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.runtime.row.Cell;
import dev.virga.runtime.row.Rows;
import java.util.Iterator;
import java.util.List;
import org.apache.jena.graph.Node;

/** Rows from a list. A null in place of a row is a failure of the source. */
final class ListRows implements Rows {
    private final List<String> variables;
    private final Iterator<Node[]> rows;
    private final List<Cell> cells;

    ListRows(List<String> variables, List<Node[]> rows) {
        this.variables = variables;
        this.rows = rows.iterator();
        this.cells = variables.stream().map(variable -> new Cell()).toList();
    }

    @Override
    public List<String> variables() {
        return variables;
    }

    @Override
    public boolean next() {
        if (!rows.hasNext()) {
            return false;
        }
        Node[] row = rows.next();
        if (row == null) {
            throw new VirgaException(ErrorCode.SOURCE_FAILED, "the source failed");
        }
        for (int column = 0; column < cells.size(); column++) {
            cells.get(column).set(row[column]);
        }
        return true;
    }

    @Override
    public Cell cell(int column) {
        return cells.get(column);
    }

    @Override
    public void close() {
        throw new AssertionError("the rows belong to the caller");
    }
}
