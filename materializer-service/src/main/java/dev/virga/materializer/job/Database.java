package dev.virga.materializer.job;

import static java.util.Objects.requireNonNull;

import dev.virga.service.audit.Change;
import dev.virga.service.problem.ProblemCode;
import dev.virga.service.problem.ProblemException;
import io.quarkus.runtime.util.ExceptionUtil;
import io.quarkus.vertx.core.runtime.context.VertxContextSafetyToggle;
import io.smallrye.common.vertx.VertxContext;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jboss.logging.Logger;

/**
 * Runs statements for a thread that can wait, never an event loop. Each statement is a transaction of its own, so a
 * replica that freezes holds no lock.
 */
public final class Database {
    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final Duration PROBE_PATIENCE = Duration.ofSeconds(4);
    private static final Pattern ID = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    private static final Logger LOG = Logger.getLogger(Database.class);

    private final Context eventLoop;
    private final Mutiny.SessionFactory sessions;
    private final AtomicBoolean answering = new AtomicBoolean(true);

    public Database(Vertx vertx, Mutiny.SessionFactory sessions) {
        this.eventLoop = vertx.getOrCreateContext();
        this.sessions = sessions;
    }

    /** The id that a text stands for, if it is one. */
    public static Optional<UUID> id(String text) {
        return Optional.of(text).filter(ID.asMatchPredicate()).map(UUID::fromString);
    }

    public boolean answers() {
        try {
            return run(
                    PROBE_PATIENCE,
                    session -> session.createNativeQuery("select true", Boolean.class)
                            .getSingleResult());
        } catch (ProblemException e) {
            return false;
        }
    }

    /** The one clock that all replicas share. */
    Instant now() {
        return Instant.ofEpochSecond(
                rows(Long.class, "select cast(floor(extract(epoch from now())) as bigint)", Map.of())
                        .getFirst());
    }

    <T> Optional<T> find(Class<T> type, UUID id) {
        return run(PATIENCE, session -> session.get(type, id).map(Optional::ofNullable));
    }

    <T> List<T> rows(Class<T> type, String sql, Map<String, ?> parameters) {
        return run(PATIENCE, session -> {
            Mutiny.SelectionQuery<T> query = session.createNativeQuery(sql, type);
            parameters.forEach(query::setParameter);
            return query.getResultList();
        });
    }

    /** Runs a statement that changes one row or none, and records the change with it. Gives those columns of that row. */
    <T> Optional<T> change(Class<T> type, String columns, String sql, Map<String, ?> parameters, Change change) {
        Map<String, Object> all = new HashMap<>(parameters);
        all.put("change", Change.encode(List.of(change)));
        String recorded = "with changed as (%s returning *) select %s from changed where mapping.record(:change)"
                .formatted(sql, columns);
        return rows(type, recorded, all).stream().findFirst();
    }

    void change(String sql, UUID id, Change change) {
        change(UUID.class, "id", sql, Map.of("id", id), change);
    }

    int update(String sql, Map<String, ?> parameters) {
        return update(sql, parameters, PATIENCE);
    }

    int update(String sql, Map<String, ?> parameters, Duration patience) {
        return run(patience, session -> {
            Mutiny.Query<?> query = session.createNativeQuery(sql);
            parameters.forEach(query::setParameter);
            return query.executeUpdate();
        });
    }

    private <T> T run(Duration patience, Function<Mutiny.StatelessSession, Uni<T>> work) {
        // Hibernate Reactive binds a session to a context, which nothing else may share.
        Context own = requireNonNull(VertxContext.createNewDuplicatedContext(eventLoop));
        VertxContextSafetyToggle.setContextSafe(own, true);
        try {
            T result = Uni.createFrom()
                    .<T>emitter(reply -> own.runOnContext(ignored -> Uni.createFrom()
                            .deferred(() -> sessions.withStatelessSession(work))
                            .subscribe()
                            .with(reply::complete, reply::fail)))
                    .await()
                    .atMost(patience);
            answering.set(true);
            return result;
        } catch (RuntimeException e) {
            if (answering.getAndSet(false)) {
                LOG.warnf("The database of jobs failed: %s", ExceptionUtil.getRootCause(e));
            }
            throw ProblemCode.SERVICE_UNAVAILABLE.exception(
                    "the database of jobs failed; the log of materializer-service has the cause");
        }
    }
}
