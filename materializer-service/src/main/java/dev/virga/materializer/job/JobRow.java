package dev.virga.materializer.job;

import dev.virga.dump.Checkpoint;
import dev.virga.dump.Totals;
import dev.virga.service.problem.Problem;
import io.vertx.core.json.Json;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A job as it stood when it was read. */
@Entity
@Table(name = "job")
@SuppressWarnings("NullAway.Init") // Hibernate sets the fields
public class JobRow {
    /** Hibernate Reactive cannot read a row that has more columns than its entity. */
    static final String COLUMNS = """
            id, project, project_name, request, revision, state, created_at, attempt, fraction, quads, checkpointed_by,
            kept_partitions, schedule, scheduled_for, started_at, finished_at, checkpoint, report, size, sha256, error
            """;

    @Id
    UUID id;

    UUID project;
    String projectName;
    String request;
    String revision;
    String state;
    Instant createdAt;
    int attempt;
    double fraction;
    long quads;
    int checkpointedBy;
    int keptPartitions;

    @Nullable
    UUID schedule;

    @Nullable
    Instant scheduledFor;

    @Nullable
    Instant startedAt;

    @Nullable
    Instant finishedAt;

    @Nullable
    String checkpoint;

    @Nullable
    String report;

    @Nullable
    Long size;

    @Nullable
    String sha256;

    @Nullable
    String error;

    public UUID id() {
        return id;
    }

    public Owner owner() {
        return new Owner(project, projectName);
    }

    public String revision() {
        return revision;
    }

    public JobRequest request() {
        return Json.decodeValue(request, JobRequest.class);
    }

    public State state() {
        return State.valueOf(state.toUpperCase(Locale.ROOT));
    }

    public int attempt() {
        return attempt;
    }

    public Optional<Checkpoint> checkpoint() {
        return Optional.ofNullable(checkpoint).map(json -> Json.decodeValue(json, Checkpoint.class));
    }

    /** The attempt in whose file the checkpoint lies. */
    public int checkpointedBy() {
        return checkpointedBy;
    }

    /** Whether an attempt's file may still be of use. Once it is not, it never is again. */
    public boolean needsFileOf(int number) {
        return switch (state()) {
            case QUEUED -> number > attempt || number == checkpointedBy;
            case RUNNING -> number >= attempt || number == checkpointedBy;
            case SUCCEEDED -> number == attempt;
            case FAILED, CANCELLED -> false;
        };
    }

    public Job summary() {
        JobRequest asked = request();
        Optional<Checkpoint> last = checkpoint();
        return new Job(
                id,
                state(),
                revision,
                Job.word(asked.format()),
                Job.word(asked.compression()),
                asked.strict(),
                schedule,
                scheduledFor,
                createdAt,
                startedAt,
                finishedAt,
                attempt,
                keptPartitions,
                new Job.Done(
                        fraction,
                        quads,
                        last.map(Checkpoint::partitions).orElse(0),
                        last.map(Checkpoint::outOf).orElse(0)),
                report == null ? null : Json.decodeValue(report, Totals.class),
                size == null || sha256 == null ? null : asked.output(projectName, size, sha256),
                error == null ? null : Json.decodeValue(error, Problem.class));
    }
}
