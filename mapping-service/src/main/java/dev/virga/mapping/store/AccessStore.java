package dev.virga.mapping.store;

import dev.virga.mapping.audit.AuditLog;
import dev.virga.service.audit.Action;
import dev.virga.service.audit.Actor;
import dev.virga.service.http.Precondition;
import dev.virga.service.revision.ProjectNames;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import java.util.UUID;
import org.hibernate.reactive.mutiny.Mutiny;

/** Which projects are open to anonymous callers. */
@Singleton
public final class AccessStore {
    private final Mutiny.SessionFactory sessions;

    public record State(boolean anonymous, UUID version) {}

    AccessStore(Mutiny.SessionFactory sessions) {
        this.sessions = sessions;
    }

    public Uni<Boolean> isOpen(String project) {
        return sessions.withStatelessSession(session -> session.get(ProjectRow.class, project))
                .map(row -> row != null && row.anonymous);
    }

    public Uni<State> read(String project) {
        return sessions.withStatelessSession(session -> row(session, project, LockModeType.NONE))
                .map(row -> new State(row.anonymous, row.version));
    }

    public Uni<State> set(String project, boolean anonymous, Actor actor, Precondition condition) {
        return sessions.withStatelessTransaction(session -> row(session, project, LockModeType.PESSIMISTIC_WRITE)
                .call(row -> {
                    condition.check("the project", row.version, true);
                    if (row.anonymous == anonymous) {
                        return Uni.createFrom().voidItem();
                    }
                    row.anonymous = anonymous;
                    row.version = UUID.randomUUID();
                    Action action = anonymous ? Action.ANONYMOUS_ALLOWED : Action.ANONYMOUS_DENIED;
                    return session.update(row)
                            .chain(() -> AuditLog.record(session, actor.did(action, project, project)));
                })
                .map(row -> new State(row.anonymous, row.version)));
    }

    private static Uni<ProjectRow> row(Mutiny.StatelessSession session, String project, LockModeType lock) {
        return session.get(ProjectRow.class, ProjectNames.checked(project), lock)
                .onItem()
                .ifNull()
                .failWith(() -> ProjectNames.unknown(project));
    }
}
