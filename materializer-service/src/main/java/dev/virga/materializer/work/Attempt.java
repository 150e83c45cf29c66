package dev.virga.materializer.work;

import dev.virga.Materialization;
import dev.virga.Virga;
import dev.virga.dump.Checkpoint;
import dev.virga.dump.Outlet;
import dev.virga.dump.Progress;
import dev.virga.dump.Totals;
import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.materializer.job.JobRequest;
import dev.virga.materializer.job.JobRow;
import dev.virga.materializer.job.Lease;
import dev.virga.service.problem.Problem;
import dev.virga.service.project.OpenProject;
import dev.virga.service.revision.Redaction;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import org.jspecify.annotations.Nullable;

/** One worker's run of a job, from its claim until the job ends or is no longer this worker's. */
final class Attempt {
    private static final Duration BEAT = Duration.ofSeconds(1);

    private final Lease lease;
    private final JobRow job;
    private final OutputFolder folder;
    private final Engines engines;
    private volatile boolean stopped;
    private volatile @Nullable Materialization dump;
    private volatile @Nullable Checkpoints checkpoints;

    private record Written(Totals report, long size, String sha256) {}

    Attempt(Lease lease, OutputFolder folder, Engines engines) {
        this.lease = lease;
        this.job = lease.job();
        this.folder = folder;
        this.engines = engines;
    }

    void run() {
        // A thread each, so that a slow disk does not cost the lease.
        try (ScheduledExecutorService timer = Executors.newScheduledThreadPool(2)) {
            Chores.repeat(timer, BEAT, this::beat);
            Chores.repeat(timer, BEAT, this::saveCheckpoint);
            attempt().ifPresent(written -> lease.succeed(written.report(), written.size(), written.sha256()));
        }
        folder.tidy(job.id());
    }

    /** Stops, and lets another worker go on at once from the last finished partition. */
    void handOver() {
        saveCheckpoint();
        stop();
        lease.release();
    }

    private Optional<Written> attempt() {
        try {
            OpenProject<Virga> project = engines.open(job, () -> stopped);
            return Optional.of(project.finish(virga -> write(virga, project.redaction())));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException | Error e) {
            if (!stopped) {
                // The file goes first, since it may have filled the disk that the database is on.
                OutputFolder.delete(folder.file(job.id(), job.attempt()));
                lease.fail(Problem.of(e));
            }
        }
        return Optional.empty();
    }

    private Written write(Virga virga, Redaction redaction) {
        JobRequest request = job.request();
        try (Materialization run = virga.materialization();
                Draft draft = new Draft(folder.file(job.id(), job.attempt()))) {
            dump = run.strict(request.strict()).estimated();
            if (stopped) {
                run.cancel();
            }
            Checkpoints saved = takeOver(run, draft);
            checkpoints = saved;
            Totals totals = run.checkpoints(reached -> saved.offer(redacted(reached, redaction)))
                    .write(new Outlet(request.format(), request.compression(), draft.stream()));
            draft.sync();
            saved.save();
            return new Written(redacted(totals, redaction), draft.size(), draft.sha256());
        } catch (IOException e) {
            throw new VirgaException(
                    ErrorCode.OUTPUT_FAILED, null, "the output could not be written: " + folder.describe(e), e);
        } finally {
            checkpoints = null;
        }
    }

    private Checkpoints takeOver(Materialization run, Draft draft) throws IOException {
        Checkpoint last = job.checkpoint().orElse(null);
        Path earlier = folder.file(job.id(), job.checkpointedBy());
        if (last == null || !draft.continueFrom(earlier, last.bytes(), () -> run.resume(last))) {
            return new Checkpoints(lease, draft, 0);
        }
        Checkpoints kept = new Checkpoints(lease, draft, last.partitions());
        kept.offer(last);
        kept.save();
        return kept;
    }

    private void beat() {
        Materialization run = dump;
        Progress progress = run == null ? new Progress(0, 0) : run.progress();
        // A stop is repeated, since a database ignores one that arrives just before its statement.
        if (stopped || !lease.renew(progress, BEAT)) {
            stop();
        }
    }

    private void saveCheckpoint() {
        Checkpoints current = checkpoints;
        if (current != null) {
            current.save();
        }
    }

    private void stop() {
        stopped = true;
        Materialization run = dump;
        if (run != null) {
            run.cancel();
        }
    }

    private static Checkpoint redacted(Checkpoint point, Redaction redaction) {
        return new Checkpoint(
                point.plan(), point.partitions(), point.outOf(), point.bytes(), redacted(point.totals(), redaction));
    }

    private static Totals redacted(Totals totals, Redaction redaction) {
        Map<String, Long> byRule = new LinkedHashMap<>();
        totals.quadsByRule().forEach((rule, quads) -> byRule.merge(redaction.apply(rule), quads, Long::sum));
        return new Totals(
                totals.quads(),
                totals.invalidIris(),
                totals.illTypedLiterals(),
                totals.examples().stream().map(redaction::apply).toList(),
                byRule,
                totals.warnings().stream().map(redaction::apply).distinct().toList());
    }
}
