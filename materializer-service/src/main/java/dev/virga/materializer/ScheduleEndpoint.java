package dev.virga.materializer;

import dev.virga.materializer.job.Schedule;
import dev.virga.materializer.job.ScheduleRow;
import dev.virga.materializer.job.ScheduleStore;
import dev.virga.materializer.job.Timetable;
import dev.virga.service.audit.Actor;
import dev.virga.service.http.Exchange;
import dev.virga.service.http.Precondition;
import dev.virga.service.http.Tagged;
import dev.virga.service.problem.ProblemCode;
import dev.virga.service.project.MappingService;
import dev.virga.service.revision.Identity;

/** The routes of schedules. */
record ScheduleEndpoint(MappingService catalogue, ScheduleStore store) {
    void create(Exchange exchange) {
        Identity project = project(exchange);
        Fields fields = new Fields(exchange.json(), "cron", "timeZone");
        String cron = fields.text("cron")
                .orElseThrow(() -> ProblemCode.BAD_REQUEST.exception(
                        "a schedule needs the field cron, such as \"0 3 * * *\" for 03:00 each day"));
        Timetable times = new Timetable(cron, fields.text("timeZone").orElse("UTC"));
        project.requirePublished();
        Schedule schedule = store.add(project, fields.request(), times, Actor.of(exchange.context()))
                .summary();
        Tagged.announce(exchange.context(), schedule.id());
        exchange.reply(201, "/api/v1/projects/" + project.name() + "/schedules/" + schedule.id(), schedule);
    }

    void list(Exchange exchange) {
        exchange.reply(store.list(project(exchange)));
    }

    void show(Exchange exchange) {
        Schedule schedule = schedule(exchange).summary();
        Tagged.announce(exchange.context(), schedule.id());
        exchange.reply(schedule);
    }

    void delete(Exchange exchange) {
        ScheduleRow schedule = schedule(exchange);
        // A schedule never changes, so its id is its version.
        Precondition.of(exchange.context())
                .check("the schedule", schedule.summary().id(), true);
        store.delete(schedule, Actor.of(exchange.context()));
        exchange.replyEmpty();
    }

    private ScheduleRow schedule(Exchange exchange) {
        return store.get(project(exchange), exchange.path("id"));
    }

    private Identity project(Exchange exchange) {
        return catalogue.identity(exchange.path("project"));
    }
}
