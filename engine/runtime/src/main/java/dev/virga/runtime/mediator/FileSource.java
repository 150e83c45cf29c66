package dev.virga.runtime.mediator;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.model.DataFile;
import dev.virga.planner.plan.Lists;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A source that is a file. Each of its listings is loaded when a query first needs it, and again after the file has changed. */
public final class FileSource {
    private static final int MILLISECONDS_BETWEEN_CHECKS = 50;
    private static final int SAMPLE_BYTES = 1 << 16;
    private static final int PACKED_BYTES_PER_ROW = 12;

    private final DataFile data;
    private @Nullable Version current;

    private record Stamp(
            long size, FileTime modified, @Nullable Object identity) {}

    /** The file as it was at one time. Its tables last while it is the newest, or a session uses it. */
    final class Version {
        private final Supplier<Store> store;
        private final Stamp stamp;
        private final Map<String, Loaded> loaded = new ConcurrentHashMap<>();
        private final ReentrantLock loading = new ReentrantLock();
        private final AtomicInteger users = new AtomicInteger(1);
        private @Nullable Store started;

        private Version(Supplier<Store> store, Stamp stamp) {
            this.store = store;
            this.stamp = stamp;
        }

        /** Empty if the file has changed before the listing was read to its end. */
        Optional<Loaded> load(Listing listing, Outcome outcome) {
            if (!loaded.containsKey(listing.name())) {
                lock(outcome);
                try {
                    if (!loaded.containsKey(listing.name()) && isCurrent()) {
                        read(listing, outcome);
                    }
                } finally {
                    loading.unlock();
                }
            }
            return Optional.ofNullable(loaded.get(listing.name()));
        }

        /** A load during which the file changed may have parts of two versions, and its failure means nothing. */
        private void read(Listing listing, Outcome outcome) {
            try {
                Loaded rows = Loaded.load(listing, started(), outcome);
                if (isCurrent()) {
                    loaded.put(listing.name(), rows);
                } else {
                    started().drop(rows.table());
                }
            } catch (RuntimeException failure) {
                outcome.check();
                if (isCurrent()) {
                    throw failure;
                }
            }
        }

        private void lock(Outcome outcome) {
            try {
                while (!loading.tryLock(MILLISECONDS_BETWEEN_CHECKS, TimeUnit.MILLISECONDS)) {
                    outcome.check();
                }
            } catch (InterruptedException interrupt) {
                Thread.currentThread().interrupt();
                throw new VirgaException(ErrorCode.CANCELLED, null, "the work was interrupted", interrupt);
            }
        }

        private synchronized Store started() {
            if (started == null) {
                started = store.get();
            }
            return started;
        }

        boolean isCurrent() {
            return stamp().filter(stamp::equals).isPresent();
        }

        void release() {
            if (users.decrementAndGet() == 0) {
                loaded.values().forEach(rows -> started().drop(rows.table()));
            }
        }
    }

    FileSource(DataFile data) {
        this.data = data;
    }

    DataFile data() {
        return data;
    }

    /** The file as it is now. The caller releases it. */
    synchronized Version acquire(Supplier<Store> store) {
        Stamp now = stamp().orElseThrow(() -> unavailable("the file has gone, or can no longer be read"));
        if (current == null || !current.stamp.equals(now)) {
            if (current != null) {
                current.release();
            }
            current = new Version(store, now);
        }
        current.users.incrementAndGet();
        return current;
    }

    /** Those of the listings that are loaded from the file as it is now, by name. */
    synchronized Map<String, Profile> profiles() {
        return current != null && current.isCurrent() ? Lists.mapValues(current.loaded, Loaded::profile) : Map.of();
    }

    /** From the length of its first lines. Control characters show that it is packed, and has no lines to count. */
    public long guessRows() {
        try (InputStream in = Files.newInputStream(data.file().onDisk())) {
            String start = new String(in.readNBytes(SAMPLE_BYTES), ISO_8859_1);
            long perRow = start.chars().anyMatch(c -> c > 0 && c < '\t')
                    ? PACKED_BYTES_PER_ROW
                    : start.length() / Math.max(1, start.lines().count());
            return stamp().map(Stamp::size).orElse(0L) / Math.max(1, perRow);
        } catch (IOException unreadable) {
            // Reading its rows will say why.
            return 0;
        }
    }

    VirgaException unavailable(String detail) {
        return new VirgaException(
                ErrorCode.SOURCE_UNAVAILABLE, new Location(data.file().name(), 0), detail);
    }

    private Optional<Stamp> stamp() {
        try {
            BasicFileAttributes now = Files.readAttributes(data.file().onDisk(), BasicFileAttributes.class);
            return Optional.of(new Stamp(now.size(), now.lastModifiedTime(), now.fileKey()));
        } catch (IOException | VirgaException gone) {
            return Optional.empty();
        }
    }
}
