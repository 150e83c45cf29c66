package dev.virga.files.nesting;

import dev.virga.error.VirgaException;
import dev.virga.files.Records;
import dev.virga.files.Value;
import dev.virga.files.table.TableReaders;
import dev.virga.model.DataFile;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The columns of tables that values hold. Each has a header of its own, and a record is the table standing at a row. */
public final class RowSelectors implements Selectors<Records> {
    private final Selection selection;

    public RowSelectors(Selection selection) {
        this.selection = selection;
    }

    @Override
    public Cursor<Records> records(DataFile document) {
        Records rows = TableReaders.open(document, selection.references());
        return new Cursor<>() {
            @Override
            public @Nullable Records next() {
                return rows.next() ? rows : null;
            }

            @Override
            public List<String> warnings() {
                return rows.warnings();
            }

            @Override
            public void close() {
                rows.close();
            }
        };
    }

    @Override
    public Function<Records, List<Records>> iterator(String expression) {
        throw selection.nothingWithin("the row of a table");
    }

    @Override
    public Function<Records, List<Value>> reference(String expression) {
        int column = selection.references().indexOf(expression);
        return row -> {
            Optional<VirgaException> fault = row.fault(column);
            if (fault.isPresent()) {
                throw fault.get();
            }
            return row.values(column);
        };
    }
}
