package dev.virga.service.project;

import dev.virga.service.revision.Deployment;
import dev.virga.service.revision.ProjectFolder;
import dev.virga.service.revision.Redaction;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * An open project that counts its holders, and closes when the last one lets go. Whoever opens it is the first.
 *
 * @param <T> what a service makes of a project's files
 */
public final class OpenProject<T> {
    private final T content;
    private final Redaction redaction;
    private final Runnable close;
    private final AtomicInteger holders = new AtomicInteger(1);

    public OpenProject(T content, Redaction redaction, Runnable close) {
        this.content = content;
        this.redaction = redaction;
        this.close = close;
    }

    /** Unpacks the revision into a folder, which lasts as long as what the opener makes of it. */
    public static <T> OpenProject<T> of(Deployment deployment, Function<Path, T> opener, Consumer<T> closer) {
        ProjectFolder folder = ProjectFolder.unpack(deployment.archive());
        Redaction redaction = Redaction.of(folder.path(), deployment.secrets());
        try {
            T content = opener.apply(folder.path());
            return new OpenProject<>(content, redaction, () -> {
                try (folder) {
                    closer.accept(content);
                }
            });
        } catch (RuntimeException e) {
            folder.close();
            throw redaction.applyToAny(e);
        }
    }

    public Redaction redaction() {
        return redaction;
    }

    /** A holder's last use: it lets go afterwards. A failure is redacted. */
    public <R> R finish(Function<T, R> work) {
        try {
            return work.apply(content);
        } catch (RuntimeException e) {
            throw redaction.applyToAny(e);
        } finally {
            release();
        }
    }

    /** Adds a holder. Only a holder may call this. */
    public OpenProject<T> retain() {
        holders.incrementAndGet();
        return this;
    }

    public void release() {
        if (holders.decrementAndGet() == 0) {
            close.run();
        }
    }
}
