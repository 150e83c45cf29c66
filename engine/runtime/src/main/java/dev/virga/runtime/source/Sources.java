package dev.virga.runtime.source;

import static java.util.Objects.requireNonNull;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.model.Budget;
import dev.virga.model.Project;
import dev.virga.model.confine.Confinement;
import dev.virga.planner.plan.Select;
import dev.virga.planner.plan.Table;
import dev.virga.runtime.dialect.DuckDb;
import dev.virga.runtime.dialect.Postgres;
import dev.virga.runtime.dialect.Sql;
import dev.virga.runtime.dialect.SqlWriter;
import dev.virga.runtime.mediator.Listings;
import dev.virga.runtime.mediator.Mediator;
import dev.virga.runtime.mediator.MemoryLimit;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A project's databases, and the mediator, which has its files. */
public final class Sources implements AutoCloseable {
    private static final Duration TO_QUEUE = Duration.ofSeconds(60);

    private final Map<String, Source> sources = new LinkedHashMap<>();
    private final Mediator mediator;
    /** A turn is good for one connection to each database, so a run that holds one never waits for another run. */
    private final Semaphore turns = new Semaphore(Source.TURNS, true);

    /** For the user's own project. */
    public Sources(Project project) {
        this(project, null);
    }

    /** Connects to each, so that one that is down is reported at once. */
    public Sources(Project project, @Nullable Confinement confinement) {
        mediator = new Mediator(project.files(), MemoryLimit.configured());
        try {
            project.sources()
                    .values()
                    .forEach(database -> sources.put(database.name(), new Source(database, confinement)));
        } catch (RuntimeException failure) {
            close();
            throw failure;
        }
    }

    /** The source that runs a statement: its own, or any if it reads no table. */
    public String choose(Optional<String> own) {
        return own.or(() -> sources.keySet().stream().findFirst()).orElse(Table.MEDIATOR);
    }

    /** In the dialect of the source that runs it. */
    public Sql.Prepared sql(Select select) {
        return SqlWriter.write(select, isMediated(select) ? DuckDb.DIALECT : Postgres.DIALECT);
    }

    public Listings listings() {
        return mediator.listings();
    }

    boolean isMediated(Select select) {
        return choose(select.source()).equals(Table.MEDIATOR);
    }

    void awaitTurn(Budget budget) {
        if (!budget.waitFor(() -> turns.tryAcquire(TO_QUEUE.toSeconds(), TimeUnit.SECONDS))) {
            throw new VirgaException(
                    ErrorCode.SOURCE_BUSY,
                    "other queries hold all " + Source.TURNS + " of the project's connections; try again later");
        }
    }

    void endTurn() {
        turns.release();
    }

    Mediator mediator() {
        return mediator;
    }

    Source get(String name) {
        return requireNonNull(sources.get(name), name);
    }

    @Override
    public void close() {
        sources.values().forEach(Source::close);
        mediator.close();
    }
}
