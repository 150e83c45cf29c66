package dev.virga.runtime.mediator;

import dev.virga.planner.plan.Lists;
import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.VarCharVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.duckdb.DuckDBResultSet;
import org.jspecify.annotations.Nullable;

/** Streams a result through Arrow: the only one of DuckDB's streams that tells a failure from the end. */
final class ArrowRows implements Result.Reader {
    private static final int ROWS_PER_BATCH = 2048;

    private final BufferAllocator memory = new RootAllocator();
    private final ArrowReader batches;
    private List<VarCharVector> columns = List.of();
    private int size;
    private int row;

    ArrowRows(ResultSet rows) throws SQLException {
        batches = (ArrowReader) ((DuckDBResultSet) rows).arrowExportStream(memory, ROWS_PER_BATCH);
    }

    @Override
    public boolean next() throws IOException {
        row++;
        while (row >= size) {
            if (!batches.loadNextBatch()) {
                return false;
            }
            VectorSchemaRoot batch = batches.getVectorSchemaRoot();
            columns = Lists.only(batch.getFieldVectors(), VarCharVector.class);
            size = batch.getRowCount();
            row = 0;
        }
        return true;
    }

    @Override
    public byte @Nullable [] form(int column) {
        return columns.get(column).get(row);
    }

    @Override
    public void close() throws IOException {
        try (memory) {
            batches.close();
        }
    }
}
