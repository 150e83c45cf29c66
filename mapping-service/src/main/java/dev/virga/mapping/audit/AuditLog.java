package dev.virga.mapping.audit;

import dev.virga.service.audit.Change;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import org.hibernate.reactive.mutiny.Mutiny;

/** Adds to the log and reads it. Nothing changes or removes a record. */
@Singleton
public final class AuditLog {
    private final Mutiny.SessionFactory sessions;

    AuditLog(Mutiny.SessionFactory sessions) {
        this.sessions = sessions;
    }

    /** Records in the transaction that makes the change, while the project exists. */
    public static Uni<Void> record(Mutiny.StatelessSession transaction, Change... changes) {
        return transaction
                .createNativeQuery("select mapping.record(:changes)", Boolean.class)
                .setParameter("changes", Change.encode(List.of(changes)))
                .getSingleResult()
                .replaceWithVoid();
    }

    Uni<List<AuditRecord>> newest(Selection selection, int limit) {
        return sessions.withStatelessSession(session -> {
                    Mutiny.SelectionQuery<AuditRow> query = session.createSelectionQuery(
                            "from AuditRow a where " + selection.condition() + " order by a.id desc", AuditRow.class);
                    selection.parameters().forEach(query::setParameter);
                    return query.setMaxResults(limit).getResultList();
                })
                .map(rows -> rows.stream().map(AuditRow::summary).toList());
    }

    /** For a change outside the catalogue. The caller waits for this before it replies. */
    public Uni<Void> record(Change change) {
        return sessions.withStatelessTransaction(transaction -> record(transaction, change));
    }
}
