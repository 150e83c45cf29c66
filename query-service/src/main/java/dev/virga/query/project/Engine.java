package dev.virga.query.project;

import dev.virga.Virga;
import dev.virga.error.VirgaException;
import dev.virga.service.revision.Deployment;
import dev.virga.service.revision.ProjectFolder;
import dev.virga.service.revision.Redaction;
import java.util.concurrent.atomic.AtomicInteger;

/** An open project that counts its holders, and closes when the last one lets go. Whoever opens it is the first. */
public final class Engine {
    private final Virga virga;
    private final Redaction redaction;
    private final Runnable close;
    private final AtomicInteger holders = new AtomicInteger(1);

    Engine(Virga virga, Redaction redaction, Runnable close) {
        this.virga = virga;
        this.redaction = redaction;
        this.close = close;
    }

    public static Engine open(Deployment deployment) {
        ProjectFolder folder = ProjectFolder.unpack(deployment.archive());
        Redaction redaction = Redaction.of(folder.path(), deployment.secrets());
        try {
            Virga virga = Virga.builder()
                    .project(folder.path())
                    .variables(deployment.secrets())
                    .open();
            return new Engine(virga, redaction, () -> {
                try (folder) {
                    virga.close();
                }
            });
        } catch (RuntimeException e) {
            folder.close();
            throw e instanceof VirgaException known ? redaction.apply(known) : e;
        }
    }

    public Virga virga() {
        return virga;
    }

    public Redaction redaction() {
        return redaction;
    }

    /** Adds a holder. Only a holder may call this. */
    public Engine retain() {
        holders.incrementAndGet();
        return this;
    }

    public void release() {
        if (holders.decrementAndGet() == 0) {
            close.run();
        }
    }
}
