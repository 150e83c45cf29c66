package dev.virga.runtime.source;

import static java.util.Objects.requireNonNull;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.model.Project;
import dev.virga.planner.plan.Select;
import dev.virga.runtime.dialect.Sql;
import dev.virga.runtime.dialect.SqlWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** A project's databases. */
public final class Sources implements AutoCloseable {
    private final Map<String, Source> sources = new LinkedHashMap<>();

    /** Connects to each, so that one that is down is reported at once. */
    public Sources(Project project) {
        try {
            project.sources().values().forEach(database -> sources.put(database.name(), new Source(database)));
        } catch (RuntimeException failure) {
            close();
            throw failure;
        }
    }

    /** The source that runs a statement: its own, or any if it reads no table. */
    public String choose(Optional<String> own) {
        return own.or(() -> sources.keySet().stream().findFirst())
                .orElseThrow(() -> new VirgaException(
                        ErrorCode.INVALID_PROJECT, "the project has no database; add a source, or give --db"));
    }

    /** In the dialect of the source that runs it. */
    public Sql.Prepared sql(Select select) {
        return SqlWriter.write(select);
    }

    Source get(String name) {
        return requireNonNull(sources.get(name), name);
    }

    @Override
    public void close() {
        sources.values().forEach(Source::close);
    }
}
