package dev.virga.runtime.mediator;

import dev.virga.error.VirgaException;
import dev.virga.planner.plan.Select;
import dev.virga.planner.plan.Table;
import dev.virga.runtime.dialect.Sql;
import dev.virga.runtime.row.Tuples;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** One session's share of the mediator: its tables, its cursors, and the one version of each file that it sees. */
public final class Workspace implements AutoCloseable {
    private final Mediator mediator;
    private final Outcome outcome;
    private final FileSnapshot files;
    private final List<Runnable> releases = new ArrayList<>();
    private final Set<Result> results = ConcurrentHashMap.newKeySet();

    Workspace(Mediator mediator, Outcome outcome) {
        this.mediator = mediator;
        this.outcome = outcome;
        this.files = new FileSnapshot(mediator, outcome);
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
            String text = files.bind(select) + sql.text();
            Result result = new Result(mediator.store(), outcome, results::remove);
            results.add(result);
            result.start(text, sql.parameters());
            return result;
        });
    }

    /** This session's version of a listing. */
    public Loaded load(Listing listing) {
        return recorded(() -> files.load(listing));
    }

    /** Reads this session's version of a listing past the store. The array is used again for each row. */
    public void stream(Listing listing, Consumer<byte[][]> reader) {
        recorded(() -> {
            files.stream(listing, reader);
            return listing;
        });
    }

    public List<Remarks> remarks() {
        return files.remarks();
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
        files.close();
    }
}
