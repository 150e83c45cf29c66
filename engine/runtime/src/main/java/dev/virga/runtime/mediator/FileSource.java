package dev.virga.runtime.mediator;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.model.DataFile;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Table;
import dev.virga.planner.plan.ValueType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** A source that is a file. Its rows are loaded when a query first needs them, and again after the file has changed. */
public final class FileSource {
    private static final int ATTEMPTS = 3;
    private static final int MILLISECONDS_BETWEEN_CHECKS = 50;

    private final DataFile file;
    private final ReentrantLock loading = new ReentrantLock();
    private @Nullable Header header;
    private @Nullable Version current;

    private record Stamp(
            long size, FileTime modified, @Nullable Object identity) {}

    /** The rows as they were at one time. The table lasts while it is the newest, or a session uses it. */
    static final class Version {
        private final Store store;
        private final String table;
        private final Header header;
        private final Stamp stamp;
        private final AtomicInteger users = new AtomicInteger(1);

        private Version(Store store, String table, Header header, Stamp stamp) {
            this.store = store;
            this.table = table;
            this.header = header;
            this.stamp = stamp;
        }

        String table() {
            return table;
        }

        /** Fails if the file has lost a column since the rules were compiled. */
        void require(String column) {
            if (!column.equals(Table.ORDINAL) && header.spelling(column).isEmpty()) {
                throw new VirgaException(
                        ErrorCode.UNKNOWN_COLUMN,
                        header.location(),
                        "the file no longer has the column " + column + "; it has "
                                + String.join(", ", header.names()));
            }
        }

        void release() {
            if (users.decrementAndGet() == 0) {
                store.drop(table);
            }
        }
    }

    FileSource(DataFile file) {
        this.file = file;
    }

    /** Reads only the header. */
    public Table table() {
        List<Table.Column> columns =
                Lists.map(header().names(), name -> new Table.Column(name, ValueType.TEXT, "", true));
        return new Table(file.file().name(), new Table.File(file.file().name()), columns, List.of());
    }

    /** The name of the column that a rule's name stands for, if any. */
    public List<String> spellings(String name) {
        return header().spelling(name).stream().toList();
    }

    /** Reads every row, to find the faults that a query would. */
    void validate() {
        try (FileRows rows = new FileRows(file)) {
            while (rows.next()) {
                // Reading a row checks it.
            }
        }
    }

    /** As it was first read. Every version has its columns in this order. */
    private synchronized Header header() {
        if (header == null) {
            try (FileRows rows = new FileRows(file)) {
                header = rows.header();
            }
        }
        return header;
    }

    /** The file as it is now. The caller releases it. */
    Version acquire(Store store, Outcome outcome) {
        try {
            while (!loading.tryLock(MILLISECONDS_BETWEEN_CHECKS, TimeUnit.MILLISECONDS)) {
                outcome.check();
            }
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
            throw new VirgaException(ErrorCode.CANCELLED, null, "the work was interrupted", interrupt);
        }
        try {
            // A load during which the file changed may have parts of two versions, and is done again.
            for (int loads = 0; current == null || !current.stamp.equals(stamp()); loads++) {
                if (current != null) {
                    current.release();
                    current = null;
                }
                if (loads == ATTEMPTS) {
                    throw new VirgaException(
                            ErrorCode.SOURCE_UNAVAILABLE,
                            new Location(file.file().name(), 0),
                            "the file keeps changing while it is read; write it under another name, then move it into place");
                }
                current = load(store, outcome);
            }
            current.users.incrementAndGet();
            return current;
        } finally {
            loading.unlock();
        }
    }

    /** Null if it failed on a file that was being written. */
    private @Nullable Version load(Store store, Outcome outcome) {
        Stamp stamp = stamp();
        List<String> columns = header().names();
        String table = store.create(columns.size() + 1);
        try (FileRows rows = new FileRows(file)) {
            rows.choose(columns);
            store.append(table, columns.size() + 1, rows, outcome);
            return new Version(store, table, rows.header(), stamp);
        } catch (RuntimeException failure) {
            store.drop(table);
            outcome.check();
            if (stamp.equals(stamp())) {
                throw failure;
            }
            return null;
        }
    }

    private Stamp stamp() {
        try {
            BasicFileAttributes now = Files.readAttributes(file.file().path(), BasicFileAttributes.class);
            return new Stamp(now.size(), now.lastModifiedTime(), now.fileKey());
        } catch (IOException failure) {
            throw new VirgaException(
                    ErrorCode.SOURCE_UNAVAILABLE,
                    new Location(file.file().name(), 0),
                    "the file has gone, or can no longer be read",
                    failure);
        }
    }
}
