package dev.virga.materializer.work;

import dev.virga.dump.Checkpoint;
import dev.virga.materializer.job.Lease;
import dev.virga.service.problem.ProblemException;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Holds the latest checkpoint until it is time to save one, so that the dump waits for neither disk nor database. */
final class Checkpoints {
    private final Lease lease;
    private final Draft draft;
    private final int keptPartitions;
    private final AtomicReference<@Nullable Checkpoint> unsaved = new AtomicReference<>();

    Checkpoints(Lease lease, Draft draft, int keptPartitions) {
        this.lease = lease;
        this.draft = draft;
        this.keptPartitions = keptPartitions;
    }

    void offer(Checkpoint checkpoint) {
        unsaved.set(checkpoint);
    }

    synchronized void save() {
        Checkpoint latest = unsaved.get();
        if (latest == null) {
            return;
        }
        try {
            draft.sync();
            lease.save(latest, keptPartitions);
            unsaved.compareAndSet(latest, null);
        } catch (IOException | ProblemException e) {
            // The checkpoint before it still holds. A draft that cannot be synced fails the job at its end.
        }
    }
}
