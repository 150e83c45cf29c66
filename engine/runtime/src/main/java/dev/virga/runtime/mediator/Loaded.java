package dev.virga.runtime.mediator;

import dev.virga.error.VirgaException;
import dev.virga.files.Records;
import dev.virga.planner.plan.Lists;
import dev.virga.runtime.dialect.DuckDb;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A listing in the store, and what loading it showed.
 *
 * @param lost by column, why the file no longer has it
 */
public record Loaded(String table, long rows, Profile profile, Map<String, VirgaException> lost, Remarks remarks) {

    static Loaded load(Listing listing, Store store, Outcome outcome) {
        int width = listing.fields().size() + 1;
        String table = store.create(width);
        try (FileRows rows = new FileRows(listing)) {
            store.append(table, width, rows, outcome);
            Records records = rows.records();
            List<String> warnings = new ArrayList<>(records.warnings());
            List<List<String>> keys = new ArrayList<>();
            for (List<String> key : listing.claimedKeys()) {
                repeated(listing, key, table, store, outcome).ifPresentOrElse(warnings::add, () -> keys.add(key));
            }
            Map<String, VirgaException> lost = new HashMap<>();
            List<String> references = listing.references();
            for (Field field : listing.fields()) {
                if (!field.isPosition()) {
                    records.fault(references.indexOf(field.reference()))
                            .ifPresent(fault -> lost.put(field.columnName(), fault));
                }
            }
            return new Loaded(
                    table,
                    rows.count(),
                    rows.profile(keys),
                    lost,
                    new Remarks(records.repairs(), List.copyOf(warnings)));
        } catch (RuntimeException failure) {
            store.drop(table);
            throw failure;
        }
    }

    /** A warning, if two records agree on a key. */
    private static Optional<String> repeated(
            Listing listing, List<String> key, String table, Store store, Outcome outcome) {
        List<String> columns =
                Lists.map(key, name -> DuckDb.columnName(listing.fields().indexOf(Field.value(name))));
        String ordinal = DuckDb.columnName(listing.fields().size()) + "::bigint";
        String sql = ("SELECT min(%1$s)::text, max(%1$s)::text FROM %2$s WHERE %3$s IS NOT NULL GROUP BY %4$s"
                        + " HAVING count(*) > 1 ORDER BY min(%1$s) LIMIT 1")
                .formatted(ordinal, table, String.join(" IS NOT NULL AND ", columns), String.join(", ", columns));
        try (Result twice = new Result(store, outcome, closed -> {})) {
            twice.start(sql, List.of());
            return twice.next()
                    ? Optional.of("%s: rows %s and %s have the same %s, so that is not used as a key"
                            .formatted(
                                    listing.file().data().file().name(),
                                    twice.text(0),
                                    twice.text(1),
                                    String.join(" and ", key)))
                    : Optional.empty();
        }
    }
}
