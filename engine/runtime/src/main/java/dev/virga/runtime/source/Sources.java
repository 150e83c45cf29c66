package dev.virga.runtime.source;

import static java.util.Objects.requireNonNull;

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
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A project's databases, and the mediator, which has its files. */
public final class Sources implements AutoCloseable {
    private final Map<String, Source> sources = new LinkedHashMap<>();
    private final Mediator mediator;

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
