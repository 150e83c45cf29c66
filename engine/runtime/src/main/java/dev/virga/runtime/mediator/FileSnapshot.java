package dev.virga.runtime.mediator;

import static java.util.stream.Collectors.joining;

import dev.virga.error.VirgaException;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Plan.Scan;
import dev.virga.planner.plan.Select;
import dev.virga.planner.plan.Table;
import dev.virga.planner.plan.Trees;
import dev.virga.runtime.dialect.DuckDb;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** The one version of each file that a session sees, taken when it first reads that file. */
final class FileSnapshot implements AutoCloseable {
    private static final int ATTEMPTS = 3;

    private final Mediator mediator;
    private final Outcome outcome;
    private final Map<FileSource, FileSource.Version> versions = new HashMap<>();
    private final Map<String, Loaded> read = new LinkedHashMap<>();
    private final Map<String, Remarks> streamed = new LinkedHashMap<>();

    FileSnapshot(Mediator mediator, Outcome outcome) {
        this.mediator = mediator;
        this.outcome = outcome;
    }

    Loaded load(Listing listing) {
        return read.computeIfAbsent(listing.name(), name -> {
            FileSource.Version version = versions.get(listing.file());
            return version == null
                    ? loadFirst(listing)
                    : version.load(listing, outcome).orElseThrow(() -> changing(listing));
        });
    }

    /** Nothing of the file has been seen yet, so a newer version does as well. */
    private Loaded loadFirst(Listing listing) {
        FileSource file = listing.file();
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            FileSource.Version version = file.acquire(mediator::store);
            versions.put(file, version);
            Optional<Loaded> loaded = version.load(listing, outcome);
            if (loaded.isPresent()) {
                return loaded.get();
            }
            versions.remove(file);
            version.release();
        }
        throw changing(listing);
    }

    private static VirgaException changing(Listing listing) {
        return listing.file()
                .unavailable(
                        "the file has changed while it was read; try again, or write it under another name and then"
                                + " move it into place");
    }

    /** Reads a listing without keeping it. The array is used again for each row. */
    void stream(Listing listing, Consumer<byte[][]> reader) {
        FileSource.Version version = versions.computeIfAbsent(listing.file(), file -> file.acquire(mediator::store));
        try (FileRows rows = new FileRows(listing)) {
            for (int reference = 0; reference < listing.references().size(); reference++) {
                rows.records().fault(reference).ifPresent(lost -> {
                    throw lost;
                });
            }
            byte[][] row = new byte[listing.fields().size() + 1][];
            while (rows.next()) {
                outcome.check();
                Arrays.setAll(row, rows::form);
                reader.accept(row);
            }
            streamed.put(
                    listing.name(),
                    new Remarks(rows.records().repairs(), rows.records().warnings()));
        } catch (VirgaException failure) {
            // A file that is being rewritten looks malformed, and that is not the cause.
            outcome.check();
            throw version.isCurrent() ? failure : changing(listing);
        }
        if (!version.isCurrent()) {
            throw changing(listing);
        }
    }

    /** On all that has been loaded or streamed. */
    List<Remarks> remarks() {
        return Lists.concat(Lists.map(read.values(), Loaded::remarks), streamed.values());
    }

    /** A WITH clause that binds the name of each listing that a plan reads to this version of it. */
    String bind(Select select) {
        Set<Variable> used = Trees.used(select.plan());
        used.addAll(select.columns());
        Map<String, String> tables = new LinkedHashMap<>();
        for (Scan scan : Trees.scans(select.plan(), List.of())) {
            if (scan.table().file().orElse(null) instanceof Table.File(String name)) {
                Loaded loaded = load(mediator.listings().named(name).orElseThrow());
                for (Variable column : scan.variables()) {
                    VirgaException lost = loaded.lost().get(column.name());
                    if (lost != null && used.contains(column)) {
                        throw lost;
                    }
                }
                tables.put(DuckDb.fileName(name), loaded.table());
            }
        }
        return tables.isEmpty()
                ? ""
                : tables.entrySet().stream()
                        .map(file -> file.getKey() + " AS NOT MATERIALIZED (FROM " + file.getValue() + ")")
                        .collect(joining(", ", "WITH ", "\n"));
    }

    @Override
    public void close() {
        versions.values().forEach(FileSource.Version::release);
        versions.clear();
        read.clear();
        streamed.clear();
    }
}
