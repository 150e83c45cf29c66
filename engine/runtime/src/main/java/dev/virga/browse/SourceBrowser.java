package dev.virga.browse;

import dev.virga.languages.project.LoneSource;
import dev.virga.model.Budget;
import dev.virga.model.Limits;
import dev.virga.model.confine.Confinement;
import dev.virga.planner.plan.Lists;
import dev.virga.runtime.browse.Contents;
import dev.virga.runtime.browse.Inventory;
import dev.virga.runtime.direct.DirectMapping;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A look into one source. Each call reads it afresh, and may take as long as a query. */
public final class SourceBrowser implements AutoCloseable {
    /** The most rows of a sample. */
    public static final int MOST_ROWS = 1000;

    private final Contents contents;
    private final Limits limits;

    public SourceBrowser(LoneSource source, @Nullable Confinement confinement, Limits limits) {
        this.limits = limits;
        contents = Contents.of(source, confinement);
    }

    public SourceTables tables() {
        Inventory all = timed(contents::inventory);
        return new SourceTables(all.product(), Lists.map(all.entries(), Inventory.Entry::table));
    }

    /** The schemas in which a database looks for a table that is named without one. */
    public List<String> searchPath() {
        return timed(contents::searchPath);
    }

    /** The first rows that the source gives, up to {@link #MOST_ROWS}. */
    public SampleRows rows(@Nullable String schema, String table, int limit) {
        return timed(() -> contents.rows(
                contents.inventory().get(new TableName(schema, table)).table(), Math.clamp(limit, 0, MOST_ROWS)));
    }

    /** The Direct Mapping of these tables, or of all if there are none. */
    public StartingMapping mapping(String baseIri, List<TableName> tables) {
        return timed(() -> DirectMapping.write(baseIri, contents.inventory(), tables));
    }

    private <T> T timed(Supplier<T> work) {
        return new Budget(limits).timed(work);
    }

    @Override
    public void close() {
        contents.close();
    }
}
