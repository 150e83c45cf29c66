package dev.virga.materializer;

import static io.vertx.core.http.HttpMethod.DELETE;
import static io.vertx.core.http.HttpMethod.GET;
import static io.vertx.core.http.HttpMethod.HEAD;
import static io.vertx.core.http.HttpMethod.POST;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.virga.materializer.job.Database;
import dev.virga.materializer.job.JobStore;
import dev.virga.materializer.job.Leases;
import dev.virga.materializer.job.ScheduleStore;
import dev.virga.materializer.work.Engines;
import dev.virga.materializer.work.Housekeeping;
import dev.virga.materializer.work.OutputFolder;
import dev.virga.materializer.work.Workers;
import dev.virga.service.ServiceMain;
import dev.virga.service.function.FunctionService;
import dev.virga.service.http.Entrance;
import dev.virga.service.http.Resource;
import dev.virga.service.project.MappingService;
import dev.virga.service.project.RemoteRegister;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.concurrent.ExecutorService;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.flywaydb.core.Flyway;
import org.hibernate.reactive.mutiny.Mutiny;

/** Wires the service together. These are Vert.x routes, since events and downloads must wait for their reader. */
@Singleton
final class Materializer {
    private static final int MAX_BODY_MEBIBYTES = 1;

    private final ExecutorService threads;
    private final Database database;
    private final Workers workers;
    private final Housekeeping housekeeping;
    private final JobEndpoint jobs;
    private final ScheduleEndpoint schedules;

    Materializer(Vertx vertx, ExecutorService threads, ObjectMapper json, Mutiny.SessionFactory sessions) {
        this.threads = threads;
        Settings settings = Settings.fromEnvironment();
        MappingService catalogue = new MappingService(vertx, json);
        database = new Database(vertx, sessions);
        JobStore jobStore = new JobStore(database);
        ScheduleStore scheduleStore = new ScheduleStore(database);
        Leases leases = new Leases(database, settings.lease(), settings.attempts());
        OutputFolder folder = new OutputFolder(settings.folder(), jobStore);
        workers = new Workers(settings.workers(), leases, folder, new Engines(catalogue, new FunctionService(vertx)));
        housekeeping = new Housekeeping(jobStore, scheduleStore, leases, folder, catalogue, settings.retention());
        jobs = new JobEndpoint(catalogue, jobStore, folder, workers, threads);
        schedules = new ScheduleEndpoint(catalogue, scheduleStore);
    }

    void install(@Observes Router router, Vertx vertx) {
        new Entrance(router).requireRoles(new RemoteRegister(vertx)).readBodies(MAX_BODY_MEBIBYTES);
        resource(router, "jobs").on(jobs::list, GET).on(jobs::submit, POST);
        resource(router, "jobs/:id").on(jobs::show, GET).on(jobs::delete, DELETE);
        resource(router, "jobs/:id/cancel").on(jobs::cancel, POST);
        resource(router, "jobs/:id/events").on(jobs::events, GET);
        resource(router, "jobs/:id/output").on(jobs::output, GET, HEAD);
        resource(router, "schedules").on(schedules::list, GET).on(schedules::create, POST);
        resource(router, "schedules/:id").on(schedules::show, GET).on(schedules::delete, DELETE);
    }

    void start(@Observes StartupEvent start, Flyway flyway) {
        ServiceMain.migrate("the tables of jobs", flyway::migrate);
        workers.start();
        housekeeping.start();
    }

    void stop(@Observes ShutdownEvent stop) {
        housekeeping.stop();
        workers.stop();
    }

    @Produces
    @Readiness
    HealthCheck readiness() {
        return () ->
                HealthCheckResponse.named("jobs").status(database.answers()).build();
    }

    private Resource resource(Router router, String path) {
        Resource resource = new Resource(threads);
        router.route("/api/v1/projects/:project/" + path).handler(resource);
        return resource;
    }
}
