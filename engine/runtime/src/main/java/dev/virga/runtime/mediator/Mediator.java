package dev.virga.runtime.mediator;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.model.DataFile;
import dev.virga.planner.plan.Lists;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A project's DuckDB, which starts when a query first needs it, and the files that it loads. */
public final class Mediator implements AutoCloseable {
    private final Map<String, FileSource> files;
    private final MemoryLimit memory;
    private @Nullable Store store;
    private boolean closed;

    public Mediator(Map<String, DataFile> files, MemoryLimit memory) {
        this.files = Lists.mapValues(files, FileSource::new);
        this.memory = memory;
    }

    public Optional<FileSource> file(String source) {
        return Optional.ofNullable(files.get(source));
    }

    public void validateFiles() {
        files.values().forEach(FileSource::validate);
    }

    /** It costs nothing until it is used. */
    public Workspace workspace(Outcome outcome) {
        return new Workspace(this, outcome);
    }

    synchronized Store store() {
        if (closed) {
            throw new VirgaException(ErrorCode.CANCELLED, "the project has been closed");
        }
        if (store == null) {
            // Arrow needs --add-opens=java.base/java.nio=ALL-UNNAMED.
            store = Store.start(memory, Object.class.getModule().isOpen("java.nio", Mediator.class.getModule()));
        }
        return store;
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (store != null) {
            store.close();
        }
    }
}
