package dev.virga.runtime.mediator;

import static java.util.stream.Collectors.joining;

import dev.virga.error.VirgaException;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Plan.Scan;
import dev.virga.planner.plan.Select;
import dev.virga.planner.plan.Table;
import dev.virga.planner.plan.Trees;
import dev.virga.runtime.dialect.DuckDb;
import dev.virga.runtime.dialect.Sql;
import dev.virga.runtime.row.Tuples;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** One session's share of the mediator: its tables, its cursors, and the one version of each file that it sees. */
public final class Workspace implements AutoCloseable {
    private final Mediator mediator;
    private final Outcome outcome;
    private final Map<FileSource, FileSource.Version> versions = new HashMap<>();
    private final List<Runnable> releases = new ArrayList<>();
    private final Set<Result> results = ConcurrentHashMap.newKeySet();

    Workspace(Mediator mediator, Outcome outcome) {
        this.mediator = mediator;
        this.outcome = outcome;
    }

    public Table.Held hold(int width) {
        return recorded(() -> {
            Store store = mediator.store();
            String name = store.create(width);
            releases.add(() -> store.drop(name));
            return new Table.Held(name);
        });
    }

    public void append(Table held, Tuples rows) {
        recorded(() -> {
            mediator.store()
                    .append(((Table.Held) held.origin()).name(), held.columns().size(), rows, outcome);
            return held;
        });
    }

    public Tuples open(Select select, Sql.Prepared sql) {
        return recorded(() -> {
            String text = files(select) + sql.text();
            Result result = new Result(mediator.store(), outcome, results::remove);
            results.add(result);
            result.start(text, sql.parameters());
            return result;
        });
    }

    /** A WITH clause that binds the name of each file that is read to this session's version of it. */
    private String files(Select select) {
        Set<Variable> used = Trees.used(select.plan());
        used.addAll(select.columns());
        Map<String, String> tables = new LinkedHashMap<>();
        for (Scan scan : Trees.scans(select.plan(), List.of())) {
            Table rows = scan.table().origin() instanceof Table.Numbered(Table plain) ? plain : scan.table();
            if (rows.origin() instanceof Table.File(String source)) {
                FileSource.Version version =
                        versions.computeIfAbsent(mediator.file(source).orElseThrow(), this::acquire);
                scan.variables().stream().filter(used::contains).forEach(column -> version.require(column.name()));
                tables.put(DuckDb.fileName(source), version.table());
            }
        }
        return tables.isEmpty()
                ? ""
                : tables.entrySet().stream()
                        .map(file -> file.getKey() + " AS NOT MATERIALIZED (FROM " + file.getValue() + ")")
                        .collect(joining(", ", "WITH ", "\n"));
    }

    private FileSource.Version acquire(FileSource file) {
        FileSource.Version version = file.acquire(mediator.store(), outcome);
        releases.add(version::release);
        return version;
    }

    private <T> T recorded(Supplier<T> work) {
        try {
            outcome.check();
            return work.get();
        } catch (VirgaException failure) {
            throw outcome.fail(failure);
        }
    }

    /** Stops the statements that are running. May be called from any thread. */
    public void interrupt() {
        results.forEach(Result::interrupt);
    }

    @Override
    public void close() {
        results.forEach(Result::close);
        releases.forEach(Runnable::run);
        releases.clear();
        versions.clear();
    }
}
