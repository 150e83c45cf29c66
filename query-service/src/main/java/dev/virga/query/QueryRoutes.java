package dev.virga.query;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.virga.error.VirgaException;
import dev.virga.query.project.Engine;
import dev.virga.query.project.LocalProject;
import dev.virga.query.project.MappingService;
import dev.virga.query.project.PublishedProjects;
import dev.virga.query.protocol.Endpoint;
import dev.virga.service.Environment;
import dev.virga.service.http.Entrance;
import dev.virga.service.http.Peer;
import dev.virga.service.problem.ProblemCode;
import dev.virga.service.revision.ProjectNames;
import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.function.Function;

/** These are Vert.x routes, since a reply must be able to wait for its reader, notice it leave, and break off. */
@Singleton
final class QueryRoutes {
    private static final int MAX_QUERY_MEBIBYTES = 8;
    private static final Duration SWEEP_INTERVAL = Duration.ofSeconds(30);

    private final Vertx vertx;
    private final ExecutorService workers;
    private final ObjectMapper json;
    private Runnable closeEngines = () -> {};

    QueryRoutes(Vertx vertx, ExecutorService workers, ObjectMapper json) {
        this.vertx = vertx;
        this.workers = workers;
        this.json = json;
    }

    void install(@Observes Router router) {
        if (Environment.optional("VIRGA_SERVE").filter(Boolean::parseBoolean).isPresent()) {
            serveLocalProject(router);
        } else {
            servePublishedProjects(router);
        }
    }

    @PreDestroy
    void close() {
        closeEngines.run();
    }

    private void serveLocalProject(Router router) {
        Engine engine;
        try {
            engine = LocalProject.open();
        } catch (VirgaException e) {
            throw Environment.refusal("virga: " + e.getMessage());
        }
        closeEngines = engine::release;
        new Entrance(router).readBodies(MAX_QUERY_MEBIBYTES);
        addEndpoints(router, "", context -> engine.retain());
        // Every other route, the contract included, is the platform's.
        router.routeWithRegex("/(?!sparql/?$|explain/?$|q/health).*").order(-1).handler(context -> {
            throw ProblemCode.NOT_FOUND.exception("there is no such route; send a query to /sparql or /explain");
        });
    }

    private void servePublishedProjects(Router router) {
        PublishedProjects projects = new PublishedProjects(
                new MappingService(new Peer(vertx, "mapping"), Environment.required("VIRGA_SERVICE_TOKEN"), json),
                Engine::open);
        closeEngines = projects::close;
        vertx.setPeriodic(SWEEP_INTERVAL.toMillis(), timer -> workers.execute(projects::sweep));
        new Entrance(router).requireAdminToken().readBodies(MAX_QUERY_MEBIBYTES);
        addEndpoints(
                router,
                "/api/v1/projects/:project",
                context -> projects.acquire(ProjectNames.checked(requireNonNull(context.pathParam("project")))));
    }

    private void addEndpoints(Router router, String prefix, Function<RoutingContext, Engine> engines) {
        Endpoint endpoint = new Endpoint(workers, engines);
        router.route(prefix + "/sparql").handler(endpoint::answer);
        router.route(prefix + "/explain").handler(endpoint::explain);
    }
}
