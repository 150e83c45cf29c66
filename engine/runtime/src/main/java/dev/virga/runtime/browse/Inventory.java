package dev.virga.runtime.browse;

import static java.util.stream.Collectors.joining;

import dev.virga.browse.ForeignKey;
import dev.virga.browse.SourceTable;
import dev.virga.browse.TableName;
import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The tables of a source, with what a mapping needs to know of them. */
public record Inventory(String source, @Nullable String product, List<Entry> entries, List<String> warnings) {
    /**
     * One table.
     *
     * @param local whether it is in the connection's own schema, and found by its name alone
     * @param numberable whether rules can number its rows, for which they must be allowed to read every column
     * @param inherited whether other tables inherit from it, so that its constraints do not reach all of its rows
     * @param unchecked the foreign keys that older or inherited rows may break
     * @param labels plain words for the columns whose names are paths
     */
    public record Entry(
            SourceTable table,
            boolean local,
            boolean numberable,
            boolean inherited,
            Set<ForeignKey> unchecked,
            Map<String, String> labels) {
        public TableName name() {
            return new TableName(table.schema(), table.name());
        }
    }

    public Entry get(TableName wanted) {
        List<Entry> found = entries.stream()
                .filter(entry -> entry.table().name().equals(wanted.name()))
                .filter(entry -> wanted.schema() == null || entry.name().equals(wanted))
                .toList();
        if (found.size() == 1) {
            return found.getFirst();
        }
        return found.stream().filter(Entry::local).findFirst().orElseThrow(() -> unknown(wanted, found));
    }

    private VirgaException unknown(TableName wanted, List<Entry> namesakes) {
        String detail = namesakes.isEmpty()
                ? " has no table or view " + wanted + " that can be read"
                : " has several tables named " + wanted + "; choose among "
                        + namesakes.stream()
                                .map(entry -> entry.name().toString())
                                .collect(joining(", "));
        return new VirgaException(ErrorCode.UNKNOWN_TABLE, "source " + source + detail);
    }
}
