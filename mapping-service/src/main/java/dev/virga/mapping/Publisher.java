package dev.virga.mapping;

import dev.virga.mapping.revision.Archive;
import dev.virga.mapping.revision.Validation;
import dev.virga.mapping.revision.WorkQueue;
import dev.virga.mapping.store.ProjectStore;
import dev.virga.model.Budget;
import dev.virga.model.Limits;
import dev.virga.service.admission.Turns;
import dev.virga.service.audit.Edit;
import dev.virga.service.function.FunctionService;
import dev.virga.service.http.Tagged;
import dev.virga.service.problem.ProblemCode;
import dev.virga.service.problem.ProblemException;
import dev.virga.service.revision.Deployment;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.vertx.core.Vertx;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Validates before it publishes. Validation may be slow, so it holds neither an event loop nor a lock. */
@Startup
@Singleton
final class Publisher {
    private static final int RETRIES = 2;
    private static final Turns.Bounds VALIDATIONS = new Turns.Bounds(4, 32, 64, Duration.ofMinutes(2));

    private final ProjectStore store;
    private final FunctionService functions;
    private final WorkQueue validations;

    /** {@code first} is whether the project had nothing published before. */
    record Outcome(String revision, boolean first, List<String> warnings) {}

    Publisher(ProjectStore store, Vertx vertx) {
        this.store = store;
        functions = new FunctionService(vertx);
        validations = new WorkQueue(vertx, "validations", VALIDATIONS);
    }

    Uni<Archive> read(byte @Nullable [] upload) {
        if (upload == null || upload.length == 0) {
            throw ProblemCode.INVALID_ARCHIVE.exception("the body is empty; send the project's folder as a zip");
        }
        return onWorker(() -> Archive.ofUpload(upload));
    }

    Uni<Tagged<Outcome>> publish(String project, Archive archive, Map<String, String> given, Edit edit) {
        return Uni.createFrom()
                .deferred(() -> store.idToPublish(project, edit))
                .chain(known -> known.map(id -> attempt(project, id, true, archive, given, edit))
                        .orElseGet(() -> create(project, archive, given, edit)))
                .onFailure(failure -> ProblemException.hasStatus(failure, 409))
                .retry()
                .atMost(RETRIES);
    }

    Uni<Void> delete(String project, Edit edit) {
        return store.delete(project, edit).invoke(functions::dropLedgers).replaceWithVoid();
    }

    /** Validation asks the linkers, so the project needs an id for their decisions before it exists. */
    private Uni<Tagged<Outcome>> create(String project, Archive archive, Map<String, String> given, Edit edit) {
        UUID id = UUID.randomUUID();
        return attempt(project, id, false, archive, given, edit).onFailure().invoke(() -> functions.dropLedgers(id));
    }

    private Uni<Tagged<Outcome>> attempt(
            String project, UUID id, boolean existed, Archive archive, Map<String, String> given, Edit edit) {
        return store.secretsWith(project, given)
                .map(secrets -> new Deployment(id, UUID.randomUUID().toString(), archive.zip(), secrets))
                .chain(draft -> validate(project, draft)
                        .chain(warnings -> store.publish(project, existed, archive, given, draft, edit)
                                .map(first -> new Tagged<>(
                                        new Outcome(archive.id(), first.value(), warnings), first.version()))));
    }

    private Uni<List<String>> validate(String project, Deployment draft) {
        Budget budget = new Budget(Limits.DEFAULT);
        return validations.submit(project, budget, () -> Validation.warnings(draft, functions, budget));
    }

    private static <T> Uni<T> onWorker(Supplier<T> work) {
        return WorkQueue.inRequest(
                Uni.createFrom().item(work).runSubscriptionOn(Infrastructure.getDefaultWorkerPool()));
    }
}
