package dev.virga.mapping;

import static java.util.Objects.requireNonNull;

import dev.virga.mapping.revision.Archive;
import dev.virga.mapping.revision.Validation;
import dev.virga.mapping.store.ProjectStore;
import dev.virga.service.problem.ProblemCode;
import dev.virga.service.problem.ProblemException;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Validates before it publishes. Validation may be slow, so it holds neither an event loop nor a lock. */
@Singleton
final class Publisher {
    private static final int RETRIES = 2;

    private final ProjectStore store;

    /** {@code first} is whether the project had nothing published before. */
    record Outcome(String revision, boolean first, List<String> warnings) {}

    Publisher(ProjectStore store) {
        this.store = store;
    }

    Uni<Archive> read(byte @Nullable [] upload) {
        if (upload == null || upload.length == 0) {
            throw ProblemCode.INVALID_ARCHIVE.exception("the body is empty; send the project's folder as a zip");
        }
        return onWorker(() -> Archive.ofUpload(upload));
    }

    Uni<Outcome> publish(String project, Archive archive, Map<String, String> given) {
        return Uni.createFrom()
                .deferred(() -> store.secretsWith(project, given))
                .chain(secrets -> onWorker(() -> Validation.warnings(archive, secrets))
                        .chain(warnings -> store.publish(project, archive, given, secrets)
                                .map(first -> new Outcome(archive.id(), first, warnings))))
                .onFailure(failure -> ProblemException.hasStatus(failure, 409))
                .retry()
                .atMost(RETRIES);
    }

    /** Goes on in the request's own context, to which Hibernate Reactive is bound. */
    private static <T> Uni<T> onWorker(Supplier<T> work) {
        Context request = requireNonNull(Vertx.currentContext());
        return Uni.createFrom()
                .item(work)
                .runSubscriptionOn(Infrastructure.getDefaultWorkerPool())
                .emitOn(next -> request.runOnContext(ignored -> next.run()));
    }
}
