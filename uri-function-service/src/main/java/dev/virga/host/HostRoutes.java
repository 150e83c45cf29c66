package dev.virga.host;

import static io.vertx.core.http.HttpMethod.DELETE;
import static io.vertx.core.http.HttpMethod.GET;
import static io.vertx.core.http.HttpMethod.PATCH;
import static io.vertx.core.http.HttpMethod.POST;
import static io.vertx.core.http.HttpMethod.PUT;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.virga.functions.Jars;
import dev.virga.host.ledger.Ledgers;
import dev.virga.host.ledger.LinksEndpoint;
import dev.virga.service.Environment;
import dev.virga.service.admission.Allowance;
import dev.virga.service.admission.Turns;
import dev.virga.service.http.Entrance;
import dev.virga.service.http.Exchange;
import dev.virga.service.http.Resource;
import dev.virga.service.project.MappingService;
import dev.virga.service.project.OpenProject;
import dev.virga.service.project.PublishedProjects;
import dev.virga.service.project.RemoteRegister;
import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.ExecutorService;

/** People list functions and review links under {@code /api}. The other services call functions under {@code /internal}. */
@Singleton
final class HostRoutes {
    /** The largest revision, in base64, with its secrets. */
    private static final int MAX_BODY_MEBIBYTES = Math.max(64, 2 * Allowance.UPLOAD_MB.value());

    private final Turns turns;
    private final Ledgers ledgers;
    private final Deployments deployments;
    private final PublishedProjects<Declarations> published;

    HostRoutes(Vertx vertx, ExecutorService workers, ObjectMapper json, Ledgers ledgers) {
        this.ledgers = ledgers;
        // A call serves a query or a job that is under way already, so it is not refused as readily as those.
        Turns.Bounds calls = new Turns.Bounds(
                Allowance.PROJECT_QUERIES.value(), Allowance.QUERIES.value(), 1024, Duration.ofMinutes(5));
        turns = new Turns(vertx, workers, "calls of functions", calls);
        Jars jars = Environment.optional("VIRGA_PLUGINS")
                .map(Path::of)
                .map(Jars::installedIn)
                .orElse(Jars.NONE);
        deployments = new Deployments(deployment -> OpenProject.of(
                deployment,
                folder -> new HostedFunctions(
                        Declarations.read(deployment, folder),
                        jars,
                        function -> ledgers.of(deployment.project(), function),
                        deployment.draft()),
                HostedFunctions::close));
        published = new PublishedProjects<>(
                new MappingService(vertx, json),
                deployment ->
                        OpenProject.of(deployment, folder -> Declarations.read(deployment, folder), unused -> {}));
        published.sweepRegularly(vertx, workers);
    }

    void install(@Observes Router router, Vertx vertx) {
        new Entrance(router)
                .requireRoles(new RemoteRegister(vertx))
                .requireServiceToken()
                .readBodies(MAX_BODY_MEBIBYTES);

        String functions = "/api/v1/projects/:project/functions";
        LinksEndpoint links = new LinksEndpoint(ledgers, this::declarations);
        resource(router, functions)
                .on(exchange -> exchange.reply(declarations(exchange).summaries()), GET);
        resource(router, functions + "/:function")
                .on(exchange -> exchange.reply(declarations(exchange).summary(exchange.path("function"))), GET);
        resource(router, functions + "/:function/links")
                .on(links::list, GET)
                .on(links::change, POST, PUT, PATCH)
                .on(links::forget, DELETE);

        String deployment = "/internal/deployments/:version";
        resource(router, deployment).on(deployments::put, PUT).on(deployments::release, DELETE);

        resource(router, deployment + "/forward").on(deployments::forward, POST);
        resource(router, deployment + "/inverse").on(deployments::inverse, POST);
        resource(router, deployment + "/keep-links").on(deployments::keepLinks, POST);
        resource(router, "/internal/ledgers/:id").on(this::dropLedgers, DELETE);
    }

    @PreDestroy
    void close() {
        deployments.close();
        published.close();
    }

    private Resource resource(Router router, String path) {
        Resource resource = new Resource((context, work) -> {
            // A version belongs to one project.
            String lane = context.pathParams()
                    .getOrDefault("project", context.pathParams().getOrDefault("version", ""));
            turns.run(context, lane, work);
        });
        router.route(path).handler(resource);
        return resource;
    }

    private Declarations declarations(Exchange exchange) {
        return published.acquire(exchange.path("project")).finish(declared -> declared);
    }

    private void dropLedgers(Exchange exchange) {
        ledgers.drop(UUID.fromString(exchange.path("id")));
        exchange.replyEmpty();
    }
}
