package dev.virga.materializer;

import dev.virga.materializer.job.Schedule;
import dev.virga.materializer.job.ScheduleStore;
import dev.virga.materializer.job.Timetable;
import dev.virga.service.http.Exchange;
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
        Schedule schedule = store.add(project, fields.request(), times).summary();
        exchange.reply(201, "/api/v1/projects/" + project.name() + "/schedules/" + schedule.id(), schedule);
    }

    void list(Exchange exchange) {
        exchange.reply(store.list(project(exchange)));
    }

    void show(Exchange exchange) {
        exchange.reply(schedule(exchange));
    }

    void delete(Exchange exchange) {
        store.delete(schedule(exchange).id());
        exchange.replyEmpty();
    }

    private Schedule schedule(Exchange exchange) {
        return store.get(project(exchange), exchange.path("id")).summary();
    }

    private Identity project(Exchange exchange) {
        return catalogue.identity(exchange.path("project"));
    }
}
