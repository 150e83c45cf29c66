package dev.virga.mapping.draft;

import static java.util.Objects.requireNonNullElse;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.mapping.Secrets;
import dev.virga.mapping.revision.Confined;
import dev.virga.mapping.revision.WorkQueue;
import dev.virga.mapping.store.ProjectStore;
import dev.virga.model.Budget;
import dev.virga.model.Limit;
import dev.virga.service.Environment;
import dev.virga.service.admission.Allowance;
import dev.virga.service.admission.Turns;
import dev.virga.service.function.FunctionService;
import dev.virga.service.function.RemoteFunctions;
import dev.virga.service.revision.Deployment;
import dev.virga.service.revision.ProjectFolder;
import dev.virga.service.revision.Redaction;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Unpacks a draft for the length of one request. It has a queue of its own, so that typing never holds up publishing. */
@Startup
@Singleton
final class Drafts {
    private static final Turns.Bounds BOUNDS = new Turns.Bounds(4, 16, 32, Duration.ofSeconds(30));

    private final ProjectStore store;
    private final FunctionService functions;
    private final WorkQueue queue;
    private final Time brief = new Time(Allowance.PREVIEW_SECONDS);
    private final Time patient = new Time(Allowance.DRAFT_SECONDS);

    private record Time(Allowance allowance, int seconds) {
        Time(Allowance allowance) {
            this(allowance, allowance.value());
        }

        VirgaException exceeded() {
            return new VirgaException(
                    ErrorCode.QUERY_TIMEOUT,
                    "the draft took more than %d s; ask for less, or raise %s".formatted(seconds, allowance.setting()));
        }
    }

    Drafts(ProjectStore store, Vertx vertx) {
        this.store = store;
        functions = new FunctionService(vertx);
        queue = new WorkQueue(vertx, "drafts", BOUNDS);
    }

    /** As in publishing, every function is loaded, so that a faulty one shows though no row calls it. */
    <T> Uni<T> preview(String project, @Nullable Draft draft, Function<Unpacked, T> work) {
        return run(project, draft, brief, deployment -> RemoteFunctions.eager(functions, deployment), work);
    }

    <T> Uni<T> use(String project, @Nullable Draft draft, Function<Unpacked, T> work) {
        return run(project, draft, patient, deployment -> RemoteFunctions.lazy(functions, deployment), work);
    }

    private <T> Uni<T> run(
            String project,
            @Nullable Draft given,
            Time time,
            Function<Deployment, RemoteFunctions> hosts,
            Function<Unpacked, T> work) {
        Draft draft = Fields.required(given, "draft");
        Map<String, String> secrets = Secrets.checked(requireNonNullElse(draft.secrets(), Map.of()));
        Budget budget = new Budget(Environment.limits().with(Limit.QUERY_SECONDS, time.seconds()));
        return store.draft(project, draft.revision(), secrets)
                .chain(base -> queue.submit(project, budget, () -> {
                    Map<String, @Nullable String> files = draft.files();
                    Deployment whole = base.with(Overlay.apply(base.archive(), files == null ? Map.of() : files));
                    return unpacked(whole, hosts, each -> timed(budget, time, each, work));
                }));
    }

    private static <T> T unpacked(
            Deployment draft, Function<Deployment, RemoteFunctions> hosts, Function<Unpacked, T> work) {
        try (ProjectFolder folder = ProjectFolder.unpack(draft.archive());
                RemoteFunctions host = hosts.apply(draft)) {
            Unpacked unpacked = new Unpacked(
                    new Confined(folder.path(), draft.secrets(), host),
                    folder.files(),
                    Redaction.of(folder.path(), draft.secrets()));
            try {
                return work.apply(unpacked);
            } catch (VirgaException failure) {
                throw unpacked.shown(failure);
            } catch (RuntimeException failure) {
                throw unpacked.redaction().applyToAny(failure);
            }
        }
    }

    private static <T> T timed(Budget budget, Time time, Unpacked draft, Function<Unpacked, T> work) {
        try {
            return budget.within(Limit.QUERY_SECONDS, System.nanoTime(), () -> work.apply(draft));
        } catch (VirgaException failure) {
            // The engine's own message would name the limit of queries.
            throw failure.code() == ErrorCode.QUERY_TIMEOUT ? time.exceeded() : failure;
        }
    }
}
