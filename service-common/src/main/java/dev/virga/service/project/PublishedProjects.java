package dev.virga.service.project;

import dev.virga.service.problem.ProblemException;
import dev.virga.service.revision.Deployment;
import dev.virga.service.revision.ProjectNames;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one open copy of each published project. Every query first asks the catalogue whether that copy is current, so
 * it sees any change made before it on any replica. When the catalogue cannot tell, the copy is taken to be current.
 */
public final class PublishedProjects<T> {
    // How long a query waits for the catalogue. With a copy to fall back on, it gives up sooner.
    private static final Duration WITH_COPY = Duration.ofSeconds(3);
    private static final Duration WITHOUT_COPY = Duration.ofSeconds(15);

    private static final Duration SWEEP_INTERVAL = Duration.ofSeconds(30);

    private final Catalogue catalogue;
    private final Function<Deployment, OpenProject<T>> opener;
    private final Map<String, Slot> slots = new ConcurrentHashMap<>();

    public PublishedProjects(Catalogue catalogue, Function<Deployment, OpenProject<T>> opener) {
        this.catalogue = catalogue;
        this.opener = opener;
    }

    /** The project's current copy, which the caller must release. */
    public OpenProject<T> acquire(String project) {
        String version = versionOf(ProjectNames.checked(project));
        return slots.computeIfAbsent(project, Slot::new).acquire(version);
    }

    public void sweepRegularly(Vertx vertx, Executor workers) {
        vertx.setPeriodic(SWEEP_INTERVAL.toMillis(), timer -> workers.execute(this::sweep));
    }

    /** Lets go of outdated copies, and so of their connections, even if their projects get no further query. */
    void sweep() {
        slots.forEach((project, slot) -> {
            Opened<T> held = slot.held();
            try {
                if (held != null && !versionOf(project).equals(held.version())) {
                    slot.drop(held);
                }
            } catch (ProblemException e) {
                // The project is gone, and versionOf has dropped its copy.
            }
        });
    }

    /** Lets go of a copy that is known to be outdated, so that no outage makes it the fallback. */
    public void forget(String project) {
        Slot slot = slots.get(project);
        if (slot != null) {
            slot.drop(slot.held());
        }
    }

    public void close() {
        slots.values().forEach(slot -> slot.drop(slot.held()));
    }

    private String versionOf(String project) {
        Slot slot = slots.get(project);
        try {
            return catalogue.version(project, slot != null && slot.held() != null ? WITH_COPY : WITHOUT_COPY);
        } catch (ProblemException e) {
            Opened<T> held = slot == null ? null : slot.held();
            if (slot == null || held == null) {
                throw e;
            }
            if (ProblemException.hasStatus(e, 404)) {
                slot.drop(held);
                throw e;
            }
            return held.version();
        }
    }

    private record Opened<T>(String version, OpenProject<T> copy) {}

    private record Failure(String version, RuntimeException cause) {}

    private final class Slot {
        private final String project;
        private final Object opening = new Object();
        private final AtomicReference<@Nullable Failure> lastFailure = new AtomicReference<>();
        private @Nullable Opened<T> held;

        Slot(String project) {
            this.project = project;
        }

        OpenProject<T> acquire(String version) {
            Failure earlier = lastFailure.get();
            OpenProject<T> copy = retain(version);
            if (copy != null) {
                return copy;
            }
            synchronized (opening) {
                // Those who waited for an attempt share its outcome, rather than each wait out a dead database in turn.
                Failure latest = lastFailure.get();
                if (latest != null
                        && !latest.equals(earlier)
                        && latest.version().equals(version)) {
                    throw latest.cause();
                }
                copy = retain(version);
                return copy != null ? copy : open(version);
            }
        }

        private OpenProject<T> open(String wanted) {
            try {
                Deployment deployment = catalogue.deployment(project);
                // It may be newer than the one wanted, and open already.
                OpenProject<T> copy = retain(deployment.version());
                if (copy == null) {
                    drop(held());
                    copy = opener.apply(deployment);
                    hold(new Opened<>(deployment.version(), copy.retain()));
                }
                return copy;
            } catch (RuntimeException e) {
                lastFailure.set(new Failure(wanted, e));
                throw e;
            }
        }

        synchronized @Nullable Opened<T> held() {
            return held;
        }

        private synchronized void hold(Opened<T> opened) {
            held = opened;
        }

        private synchronized @Nullable OpenProject<T> retain(String version) {
            return held != null && held.version().equals(version) ? held.copy().retain() : null;
        }

        /** Does nothing if another copy has taken its place meanwhile. */
        void drop(@Nullable Opened<T> outdated) {
            synchronized (this) {
                if (outdated == null || !outdated.equals(held)) {
                    return;
                }
                held = null;
            }
            outdated.copy().release();
        }
    }
}
