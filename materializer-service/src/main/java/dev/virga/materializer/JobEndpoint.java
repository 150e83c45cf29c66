package dev.virga.materializer;

import dev.virga.materializer.job.Job;
import dev.virga.materializer.job.JobRequest;
import dev.virga.materializer.job.JobRow;
import dev.virga.materializer.job.JobStore;
import dev.virga.materializer.job.State;
import dev.virga.materializer.work.OutputFolder;
import dev.virga.materializer.work.Workers;
import dev.virga.service.audit.Actor;
import dev.virga.service.http.Exchange;
import dev.virga.service.problem.ProblemCode;
import dev.virga.service.project.MappingService;
import dev.virga.service.revision.Identity;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Executor;

/** The routes of jobs. They go by the database and the shared folder alone, so any replica can answer. */
final class JobEndpoint {
    private static final int USUAL_PAGE = 100;
    private static final int LARGEST_PAGE = 1000;

    private final MappingService catalogue;
    private final JobStore store;
    private final OutputFolder folder;
    private final Workers workers;
    private final Executor threads;

    JobEndpoint(MappingService catalogue, JobStore store, OutputFolder folder, Workers workers, Executor threads) {
        this.catalogue = catalogue;
        this.store = store;
        this.folder = folder;
        this.workers = workers;
        this.threads = threads;
    }

    void submit(Exchange exchange) {
        Identity project = project(exchange);
        JobRequest request = new Fields(exchange.json(), "revision").request();
        Optional<String> key = exchange.header("Idempotency-Key");
        if (key.isPresent() && !key.get().matches("[ -~]{1,255}")) {
            throw ProblemCode.BAD_REQUEST.exception("Idempotency-Key must have 1 to 255 printable ASCII characters");
        }
        String revision = request.revision();
        if (revision == null) {
            revision = project.requirePublished();
        } else {
            // Refuses a revision that the project lacks.
            catalogue.deployment(project.name(), revision);
        }
        Job job = store.add(project, request, revision, key, Actor.of(exchange.context()))
                .summary();
        workers.wake();
        exchange.reply(202, "/api/v1/projects/" + project.name() + "/jobs/" + job.id(), job);
    }

    void list(Exchange exchange) {
        List<State> all = List.of(State.values());
        List<State> states = exchange.parameters("state").stream()
                .map(word -> Fields.oneOf("state", word, all))
                .toList();
        int limit = exchange.number("limit", 1, LARGEST_PAGE).orElse(USUAL_PAGE);
        int offset = exchange.number("offset", 0, Integer.MAX_VALUE).orElse(0);
        exchange.reply(store.list(project(exchange), states.isEmpty() ? all : states, limit, offset));
    }

    void show(Exchange exchange) {
        exchange.reply(job(exchange).summary());
    }

    void cancel(Exchange exchange) {
        JobRow found = job(exchange);
        store.cancel(found, Actor.of(exchange.context()));
        folder.tidy(found.id());
        Job job = job(exchange).summary();
        if (job.state() != State.CANCELLED) {
            throw ProblemCode.CONFLICT.exception("the job has " + job.state().word() + " already");
        }
        exchange.reply(job);
    }

    void delete(Exchange exchange) {
        JobRow found = job(exchange);
        store.delete(found, Actor.of(exchange.context()));
        folder.tidy(found.id());
        exchange.replyEmpty();
    }

    void events(Exchange exchange) {
        UUID id = job(exchange).id();
        new Events(exchange.context(), threads, () -> store.find(id).map(JobRow::summary)).start();
    }

    void output(Exchange exchange) {
        JobRow row = job(exchange);
        Job.Output output = row.summary().output();
        if (output == null) {
            throw ProblemCode.NO_OUTPUT.exception(
                    "only a job that has succeeded has an output, and this one's state is "
                            + row.state().word());
        }
        Download.send(exchange, folder.file(row.id(), row.attempt()), output);
    }

    private JobRow job(Exchange exchange) {
        return store.get(project(exchange), exchange.path("id"));
    }

    private Identity project(Exchange exchange) {
        return catalogue.identity(exchange.path("project"));
    }
}
