package dev.virga.materializer.job;

import dev.virga.service.admission.Allowance;
import dev.virga.service.audit.Action;
import dev.virga.service.audit.Actor;
import dev.virga.service.problem.ProblemCode;
import dev.virga.service.revision.Identity;
import io.vertx.core.json.Json;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;

/** What callers and housekeeping do to jobs. What a worker does is in {@link Leases}. */
public final class JobStore {
    private final Database database;

    public JobStore(Database database) {
        this.database = database;
    }

    /** Queues a job, unless the project has one under this key: then it gives that one. */
    public JobRow add(Identity project, JobRequest request, String revision, Optional<String> key, Actor actor) {
        requireRoom(project, key);
        UUID id = UUID.randomUUID();
        JobRow job = database.change(
                        JobRow.class,
                        JobRow.COLUMNS,
                        """
                        insert into materializer.job (id, project, project_name, request, revision, idempotency_key)
                        values (:id, :project, :name, :request, :revision, nullif(:key, ''))
                        on conflict (project, idempotency_key) do nothing""",
                        Map.of(
                                "id",
                                id,
                                "project",
                                project.id(),
                                "name",
                                project.name(),
                                "request",
                                Json.encode(request),
                                "revision",
                                revision,
                                "key",
                                key.orElse("")),
                        actor.did(Action.JOB_STARTED, project.name(), id.toString())
                                .with("revision", revision)
                                .with("format", Job.word(request.format())))
                .or(() -> withKey(project, key.orElseThrow()))
                .orElseThrow(() -> ProblemCode.CONFLICT.exception(
                        "the job of this Idempotency-Key was deleted just now; send the request again"));
        if (!job.request().equals(request)) {
            throw ProblemCode.IDEMPOTENCY_KEY_REUSED.exception("this Idempotency-Key made the job " + job.id
                    + " from another body; send that body again, or use a new key");
        }
        return job;
    }

    private Optional<JobRow> withKey(Identity project, String key) {
        String sql = "select " + JobRow.COLUMNS
                + "from materializer.job where project = :project and idempotency_key = :key";
        return database.rows(JobRow.class, sql, Map.of("project", project.id(), "key", key)).stream()
                .findFirst();
    }

    /** A key that has made its job needs no room. Requests at the same moment may each take the last place. */
    private void requireRoom(Identity project, Optional<String> key) {
        int most = Allowance.QUEUED_JOBS.value();
        List<UUID> last = database.rows(
                UUID.class, """
                select id from materializer.job where project = :project and state = 'queued'
                  and not exists (select from materializer.job where project = :project and idempotency_key = :key)
                limit 1 offset :others""", Map.of("project", project.id(), "key", key.orElse(""), "others", most - 1));
        if (!last.isEmpty()) {
            throw ProblemCode.OVERLOADED.exception("the project has %d queued jobs (%s); wait for some, or cancel them"
                    .formatted(most, Allowance.QUEUED_JOBS.setting()));
        }
    }

    public Optional<JobRow> find(UUID id) {
        return database.find(JobRow.class, id);
    }

    public JobRow get(Identity project, String id) {
        return Database.id(id)
                .flatMap(this::find)
                .filter(job -> job.project.equals(project.id()))
                .orElseThrow(() -> ProblemCode.JOB_NOT_FOUND.exception(
                        "the project '" + project.name() + "' has no such job; it may have expired or been deleted"));
    }

    /** The newest first. */
    public List<Job> list(Identity project, List<State> states, int limit, int offset) {
        String words = states.stream().map(State::word).collect(Collectors.joining(","));
        return database
                .rows(
                        JobRow.class,
                        """
                        select %s from materializer.job where project = :project and state = any(string_to_array(:states, ','))
                        order by created_at desc, id limit :limit offset :offset""".formatted(JobRow.COLUMNS),
                        Map.of("project", project.id(), "states", words, "limit", limit, "offset", offset))
                .stream()
                .map(JobRow::summary)
                .toList();
    }

    /** Does nothing to a job that has ended. A worker learns of it when it next renews its lease. */
    public void cancel(JobRow job, Actor actor) {
        database.change(
                "update materializer.job set state = 'cancelled', finished_at = now() where id = :id and finished_at is null",
                job.id,
                actor.did(Action.JOB_CANCELLED, job.projectName, job.id.toString()));
    }

    public void delete(JobRow job, Actor actor) {
        database.change(
                "delete from materializer.job where id = :id",
                job.id,
                actor.did(Action.JOB_DELETED, job.projectName, job.id.toString()));
    }

    public void deleteOlderThan(Duration retention) {
        database.update(
                "delete from materializer.job where finished_at < now() - make_interval(secs => :seconds)",
                Map.of("seconds", retention.toSeconds()));
    }

    public List<UUID> succeeded() {
        return database.rows(UUID.class, "select id from materializer.job where state = 'succeeded'", Map.of());
    }

    public List<Owner> owners() {
        return database
                .rows(
                        JobRow.class,
                        "select distinct on (project) " + JobRow.COLUMNS + "from materializer.job",
                        Map.of())
                .stream()
                .map(JobRow::owner)
                .toList();
    }

    public void deleteAllOf(Owner owner) {
        database.update("delete from materializer.job where project = :project", Map.of("project", owner.id()));
    }
}
