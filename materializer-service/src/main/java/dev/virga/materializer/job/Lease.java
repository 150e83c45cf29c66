package dev.virga.materializer.job;

import dev.virga.dump.Checkpoint;
import dev.virga.dump.Progress;
import dev.virga.dump.Totals;
import dev.virga.service.problem.Problem;
import dev.virga.service.problem.ProblemException;
import io.vertx.core.json.Json;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/**
 * One worker's hold on a job. Every change names the attempt, and so does nothing once the job has been cancelled,
 * deleted or given to another.
 */
public final class Lease {
    private final Database database;
    private final JobRow job;
    private final Duration term;

    /** Taken before the request, so that the lease ends here no later than in the database. */
    private volatile long renewedAt;

    Lease(Database database, JobRow job, Duration term, long claimedAt) {
        this.database = database;
        this.job = job;
        this.term = term;
        this.renewedAt = claimedAt;
    }

    /** As it was when it was claimed. */
    public JobRow job() {
        return job;
    }

    /** Whether the job is still this worker's, and will be at the next try. The database may be away until then. */
    public boolean renew(Progress progress, Duration untilNextTry) {
        long asked = System.nanoTime();
        Duration left = term.minusNanos(asked - renewedAt);
        if (!left.isPositive()) {
            return false;
        }
        try {
            String changes = "lease_until = now() + make_interval(secs => :term), fraction = :fraction, quads = :quads";
            Map<String, ?> values =
                    Map.of("term", term.toSeconds(), "fraction", progress.fraction(), "quads", progress.quads());
            boolean held = set(changes, values, left);
            if (held) {
                renewedAt = asked;
            }
            return held;
        } catch (ProblemException outage) {
            return System.nanoTime() - asked < left.minus(untilNextTry).toNanos();
        }
    }

    /** The attempt's file must be on disk up to the checkpoint. */
    public void save(Checkpoint checkpoint, int keptPartitions) {
        set(
                "checkpoint = :checkpoint, checkpointed_by = attempt, kept_partitions = :kept",
                Map.of("checkpoint", Json.encode(checkpoint), "kept", keptPartitions),
                term);
    }

    /** The attempt's file must be on disk, and from now on is the output. */
    public void succeed(Totals report, long size, String sha256) {
        set("""
                state = 'succeeded', finished_at = now(), fraction = 1, quads = :quads,
                report = :report, size = :size, sha256 = :sha256""", Map.of("quads", report.quads(), "report", Json.encode(report), "size", size, "sha256", sha256), term);
    }

    public void fail(Problem cause) {
        set("state = 'failed', finished_at = now(), error = :error", Map.of("error", Json.encode(cause)), term);
    }

    /** Gives the job back, for another worker to go on with. */
    public void release() {
        set("state = 'queued'", Map.of(), term);
    }

    private boolean set(String changes, Map<String, ?> values, Duration patience) {
        Map<String, Object> parameters = new HashMap<>(values);
        parameters.putAll(Map.of("id", job.id, "attempt", job.attempt));
        String sql = "update materializer.job set " + changes
                + " where id = :id and attempt = :attempt and state = 'running'";
        return database.update(sql, parameters, patience) == 1;
    }
}
