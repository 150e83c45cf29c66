package dev.virga.runtime.mediator;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.model.DataFile;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A project's DuckDB, which starts when a query first needs it, and the files that it loads. */
public final class Mediator implements AutoCloseable {
    private final Listings listings;
    private final MemoryLimit memory;
    private @Nullable Store store;
    private boolean closed;

    public Mediator(Map<String, DataFile> files, MemoryLimit memory) {
        this.listings = new Listings(files);
        this.memory = memory;
    }

    public Listings listings() {
        return listings;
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
