package dev.virga.materializer.job;

import dev.virga.service.audit.Action;
import dev.virga.service.audit.Actor;
import dev.virga.service.problem.ProblemCode;
import dev.virga.service.revision.Identity;
import io.vertx.core.json.Json;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** The schedules of all projects. */
public final class ScheduleStore {
    private final Database database;

    public ScheduleStore(Database database) {
        this.database = database;
    }

    public ScheduleRow add(Identity project, JobRequest request, Timetable times, Actor actor) {
        UUID id = UUID.randomUUID();
        return database.change(
                        ScheduleRow.class,
                        "*",
                        """
                        insert into materializer.schedule (id, project, project_name, request, cron, time_zone, next_at)
                        values (:id, :project, :name, :request, :cron, :zone, to_timestamp(:next))""",
                        Map.of(
                                "id",
                                id,
                                "project",
                                project.id(),
                                "name",
                                project.name(),
                                "request",
                                Json.encode(request),
                                "cron",
                                times.cron(),
                                "zone",
                                times.timeZone(),
                                "next",
                                next(times)),
                        actor.did(Action.SCHEDULE_CREATED, project.name(), id.toString())
                                .with("cron", times.cron())
                                .with("timeZone", times.timeZone()))
                .orElseThrow();
    }

    public ScheduleRow get(Identity project, String id) {
        return Database.id(id)
                .flatMap(known -> database.find(ScheduleRow.class, known))
                .filter(schedule -> schedule.project.equals(project.id()))
                .orElseThrow(() -> ProblemCode.SCHEDULE_NOT_FOUND.exception(
                        "the project '" + project.name() + "' has no such schedule; its route 'schedules' lists them"));
    }

    public List<Schedule> list(Identity project) {
        return select("where project = :project order by created_at", Map.of("project", project.id())).stream()
                .map(ScheduleRow::summary)
                .toList();
    }

    public List<ScheduleRow> due() {
        return select("where next_at <= now() order by next_at", Map.of());
    }

    /**
     * Of all replicas that found the schedule due, the one that moves it on makes the job. It moves on from now, so any
     * number of missed firings make one job, and a job that is still queued stands for the new one too.
     */
    public void fire(ScheduleRow due, String revision) {
        database.update(
                """
                with fired as (
                  update materializer.schedule set next_at = to_timestamp(:next)
                  where id = :id and next_at = to_timestamp(:due) returning *)
                insert into materializer.job (project, project_name, request, revision, schedule, scheduled_for)
                select project, project_name, request, :revision, id, to_timestamp(:due) from fired
                where not exists (select from materializer.job where schedule = fired.id and state = 'queued')""",
                Map.of(
                        "id",
                        due.id,
                        "due",
                        due.nextAt.getEpochSecond(),
                        "next",
                        next(new Timetable(due.cron, due.timeZone)),
                        "revision",
                        revision));
    }

    public void delete(ScheduleRow schedule, Actor actor) {
        database.change(
                "delete from materializer.schedule where id = :id",
                schedule.id,
                actor.did(Action.SCHEDULE_DELETED, schedule.projectName, schedule.id.toString())
                        .with("cron", schedule.cron));
    }

    public List<Owner> owners() {
        return select("", Map.of()).stream().map(ScheduleRow::owner).distinct().toList();
    }

    public void deleteAllOf(Owner owner) {
        database.update("delete from materializer.schedule where project = :project", Map.of("project", owner.id()));
    }

    private List<ScheduleRow> select(String clauses, Map<String, ?> parameters) {
        return database.rows(ScheduleRow.class, "select * from materializer.schedule " + clauses, parameters);
    }

    private long next(Timetable times) {
        return times.next(database.now()).getEpochSecond();
    }
}
