package dev.virga.query;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.virga.Virga;
import dev.virga.error.VirgaException;
import dev.virga.query.function.FunctionEndpoint;
import dev.virga.query.protocol.Endpoint;
import dev.virga.service.Environment;
import dev.virga.service.admission.QueryTurns;
import dev.virga.service.function.FunctionService;
import dev.virga.service.function.RemoteFunctions;
import dev.virga.service.http.Browsers;
import dev.virga.service.http.Entrance;
import dev.virga.service.http.Exchange;
import dev.virga.service.http.Resource;
import dev.virga.service.problem.ProblemCode;
import dev.virga.service.project.MappingService;
import dev.virga.service.project.OpenProject;
import dev.virga.service.project.PublishedProjects;
import dev.virga.service.project.RemoteRegister;
import dev.virga.service.revision.Confinements;
import dev.virga.service.revision.Deployment;
import dev.virga.service.revision.Redaction;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Router;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.function.Consumer;
import java.util.function.Function;

/** These are Vert.x routes, since a reply must be able to wait for its reader, notice it leave, and break off. */
@Singleton
final class QueryRoutes {
    private static final int MAX_QUERY_MEBIBYTES = 8;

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
        OpenProject<Virga> engine;
        try {
            engine = LocalProject.open();
        } catch (VirgaException e) {
            throw Environment.refusal("virga: " + Redaction.ENVIRONMENT.apply(e).getMessage());
        }
        closeEngines = engine::release;
        Browsers.install(router, "/");
        Browsers.refuseForeignHosts(router);
        new Entrance(router).readBodies(MAX_QUERY_MEBIBYTES);
        addEndpoints(router, "", exchange -> engine.retain());
        // Every other route, the contract included, is the platform's.
        router.routeWithRegex("/(?!sparql/?$|explain/?$|vocabulary/?$|functions/|q/health).*")
                .order(-1)
                .handler(context -> {
                    throw ProblemCode.NOT_FOUND.exception(
                            "there is no such route; send a query to /sparql or /explain");
                });
    }

    private void servePublishedProjects(Router router) {
        Confinements.check();
        FunctionService functions = new FunctionService(vertx);
        PublishedProjects<Virga> projects =
                new PublishedProjects<>(new MappingService(vertx, json), deployment -> open(deployment, functions));
        closeEngines = projects::close;
        projects.sweepRegularly(vertx, workers);
        new Entrance(router)
                .requireRoles(new RemoteRegister(vertx))
                .requireServiceToken()
                .readBodies(MAX_QUERY_MEBIBYTES);
        Consumer<Exchange> forget = exchange -> {
            projects.forget(exchange.path("project"));
            exchange.replyEmpty();
        };
        router.route("/internal/copies/:project").handler(new Resource(workers).on(forget, HttpMethod.DELETE));
        addEndpoints(router, "/api/v1/projects/:project", exchange -> projects.acquire(exchange.path("project")));
    }

    private static OpenProject<Virga> open(Deployment deployment, FunctionService functions) {
        return OpenProject.of(
                deployment,
                folder -> Virga.builder()
                        .limits(Environment.limits())
                        .project(folder)
                        .confined(Confinements.operators(), RemoteFunctions.lazy(functions, deployment))
                        .variables(deployment.secrets())
                        .open(),
                Virga::close);
    }

    private void addEndpoints(Router router, String prefix, Function<Exchange, OpenProject<Virga>> engines) {
        QueryTurns turns = new QueryTurns(vertx, workers);
        Endpoint endpoint = new Endpoint(turns, engines);
        router.route(prefix + "/sparql").handler(endpoint::answer);
        router.route(prefix + "/explain").handler(endpoint::explain);
        router.route(prefix + "/vocabulary")
                .handler(new Resource(turns).on(new VocabularyEndpoint(engines), HttpMethod.GET));
        FunctionEndpoint function = new FunctionEndpoint(engines);
        Map.<String, Consumer<Exchange>>of(
                        "forward", function::forward, "inverse", function::inverse, "check", function::check)
                .forEach((name, action) -> router.route(prefix + "/functions/:function/" + name)
                        .handler(new Resource(turns).on(action, HttpMethod.GET, HttpMethod.POST)));
    }
}
