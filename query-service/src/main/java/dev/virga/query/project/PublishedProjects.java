package dev.virga.query.project;

import dev.virga.service.problem.ProblemException;
import dev.virga.service.revision.Deployment;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one engine for each published project. Every query first asks the catalogue whether that engine is current, so
 * it sees any change made before it on any replica. When the catalogue cannot tell, the engine is taken to be current.
 */
public final class PublishedProjects {
    // How long a query waits for the catalogue. With an engine to fall back on, it gives up sooner.
    private static final Duration WITH_ENGINE = Duration.ofSeconds(3);
    private static final Duration WITHOUT_ENGINE = Duration.ofSeconds(15);

    private final Catalogue catalogue;
    private final Function<Deployment, Engine> opener;
    private final Map<String, Slot> slots = new ConcurrentHashMap<>();

    public PublishedProjects(Catalogue catalogue, Function<Deployment, Engine> opener) {
        this.catalogue = catalogue;
        this.opener = opener;
    }

    /** The project's current engine, which the caller must release. */
    public Engine acquire(String project) {
        String version = versionOf(project);
        return slots.computeIfAbsent(project, Slot::new).acquire(version);
    }

    /** Lets go of outdated engines, and so of their connections, even if their projects get no further query. */
    public void sweep() {
        slots.forEach((project, slot) -> {
            Opened held = slot.held();
            try {
                if (held != null && !versionOf(project).equals(held.version())) {
                    slot.drop(held);
                }
            } catch (ProblemException e) {
                // The project is gone, and versionOf has dropped its engine.
            }
        });
    }

    public void close() {
        slots.values().forEach(slot -> slot.drop(slot.held()));
    }

    private String versionOf(String project) {
        Slot slot = slots.get(project);
        try {
            return catalogue.version(project, slot != null && slot.held() != null ? WITH_ENGINE : WITHOUT_ENGINE);
        } catch (ProblemException e) {
            Opened held = slot == null ? null : slot.held();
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

    private record Opened(String version, Engine engine) {}

    private record Failure(String version, RuntimeException cause) {}

    private final class Slot {
        private final String project;
        private final Object opening = new Object();
        private final AtomicReference<@Nullable Failure> lastFailure = new AtomicReference<>();
        private @Nullable Opened held;

        Slot(String project) {
            this.project = project;
        }

        Engine acquire(String version) {
            Failure earlier = lastFailure.get();
            Engine engine = retain(version);
            if (engine != null) {
                return engine;
            }
            synchronized (opening) {
                // Those who waited for an attempt share its outcome, rather than each wait out a dead database in turn.
                Failure latest = lastFailure.get();
                if (latest != null
                        && !latest.equals(earlier)
                        && latest.version().equals(version)) {
                    throw latest.cause();
                }
                engine = retain(version);
                return engine != null ? engine : open(version);
            }
        }

        private Engine open(String wanted) {
            try {
                Deployment deployment = catalogue.deployment(project);
                // It may be newer than the one wanted, and open already.
                Engine engine = retain(deployment.version());
                if (engine == null) {
                    drop(held());
                    engine = opener.apply(deployment);
                    hold(new Opened(deployment.version(), engine.retain()));
                }
                return engine;
            } catch (RuntimeException e) {
                lastFailure.set(new Failure(wanted, e));
                throw e;
            }
        }

        synchronized @Nullable Opened held() {
            return held;
        }

        private synchronized void hold(Opened opened) {
            held = opened;
        }

        private synchronized @Nullable Engine retain(String version) {
            return held != null && held.version().equals(version)
                    ? held.engine().retain()
                    : null;
        }

        /** Does nothing if another engine has taken its place meanwhile. */
        void drop(@Nullable Opened outdated) {
            synchronized (this) {
                if (outdated == null || !outdated.equals(held)) {
                    return;
                }
                held = null;
            }
            outdated.engine().release();
        }
    }
}
