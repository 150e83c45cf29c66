package dev.virga.mapping.store;

import dev.virga.mapping.audit.AuditLog;
import dev.virga.mapping.revision.Archive;
import dev.virga.service.audit.Action;
import dev.virga.service.audit.Actor;
import dev.virga.service.audit.Change;
import dev.virga.service.audit.Edit;
import dev.virga.service.problem.ProblemCode;
import dev.virga.service.revision.ProjectNames;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import jakarta.persistence.LockModeType;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.hibernate.reactive.mutiny.Mutiny;

/** The steps that one transaction can take on one project. */
final class Transaction {
    private final Mutiny.StatelessSession session;
    private final SecretCipher cipher;
    private final String project;

    Transaction(Mutiny.StatelessSession session, SecretCipher cipher, String project) {
        this.session = session;
        this.cipher = cipher;
        this.project = project;
    }

    Uni<ProjectRow> read() {
        return found(session.get(ProjectRow.class, project));
    }

    Uni<ProjectRow> lock() {
        return found(session.get(ProjectRow.class, project, LockModeType.PESSIMISTIC_WRITE));
    }

    Uni<Optional<ProjectRow>> find() {
        return session.get(ProjectRow.class, project).map(Optional::ofNullable);
    }

    /** The project's one version stands for its publication, its secrets and its access alike. */
    void check(Edit edit, Optional<ProjectRow> row, boolean replaces) {
        edit.condition()
                .check(
                        "the project '" + project + "'",
                        row.map(found -> found.version).orElse(null),
                        replaces);
    }

    Uni<Void> record(Change... changes) {
        return AuditLog.record(session, changes);
    }

    /**
     * The update changes nothing, but locks the row before anyone can delete it. {@code check} sees the project as it
     * was, if there was one.
     */
    Uni<ProjectRow> createAndLock(Actor actor, UUID idIfNew, Consumer<Optional<ProjectRow>> check) {
        UUID versionIfNew = UUID.randomUUID();
        return session.createNativeQuery("""
                        insert into mapping.project (name, id, created_at, version) values (:project, :id, now(), :version)
                        on conflict (name) do update set version = project.version""")
                .setParameter("project", project)
                .setParameter("id", idIfNew)
                .setParameter("version", versionIfNew)
                .executeUpdate()
                .chain(this::read)
                .call(row -> {
                    boolean created = row.version.equals(versionIfNew);
                    check.accept(created ? Optional.empty() : Optional.of(row));
                    return created
                            ? record(actor.did(Action.PROJECT_CREATED, project, project))
                            : Uni.createFrom().voidItem();
                });
    }

    /** Stores the row under a new version, which tells the other services that they must open the project anew. */
    Uni<UUID> update(ProjectRow row) {
        row.version = UUID.randomUUID();
        return session.update(row).replaceWith(row.version);
    }

    Uni<Void> delete(ProjectRow row) {
        return session.delete(row);
    }

    Uni<List<Revision>> revisions(ProjectRow row) {
        return session.createSelectionQuery(
                        "select digest, createdAt, authorId, authorName from RevisionRow"
                                + " where project = :project order by createdAt desc",
                        Object[].class)
                .setParameter("project", project)
                .getResultList()
                .map(rows -> rows.stream()
                        .map(each -> new Revision(
                                (String) each[0],
                                (Instant) each[1],
                                each[0].equals(row.published),
                                ProjectRow.actor((String) each[2], (String) each[3])))
                        .toList());
    }

    Uni<Archive> archive(String id) {
        Uni<byte[]> zip = !Archive.isId(id)
                ? Uni.createFrom().nullItem()
                : session.createSelectionQuery(
                                "select archive from RevisionRow where project = :project and digest = :id",
                                byte[].class)
                        .setParameter("project", project)
                        .setParameter("id", id)
                        .getSingleResultOrNull();
        return zip.onItem()
                .ifNull()
                .failWith(() -> ProblemCode.REVISION_NOT_FOUND.exception(
                        "the project '" + project + "' has no such revision; its route 'revisions' lists them"))
                .map(bytes -> new Archive(id, bytes));
    }

    /** Whether the revision is new. */
    Uni<Boolean> add(Archive archive, Actor author) {
        return session.createNativeQuery("""
                        insert into mapping.revision (project, digest, created_at, archive, author_id, author_name)
                        values (:project, :id, clock_timestamp(), :zip, :authorId, :authorName) on conflict do nothing""")
                .setParameter("project", project)
                .setParameter("id", archive.id())
                .setParameter("zip", archive.zip())
                .setParameter("authorId", author.id())
                .setParameter("authorName", author.name())
                .executeUpdate()
                .map(count -> count > 0)
                .call(added -> added
                        ? record(author.did(Action.REVISION_STORED, project, archive.id()))
                        : Uni.createFrom().voidItem());
    }

    Uni<List<String>> secretNames() {
        return sealedSecrets().map(rows -> rows.stream().map(row -> row.name).toList());
    }

    private Uni<List<SecretRow>> sealedSecrets() {
        return session.createSelectionQuery("from SecretRow where project = :project order by name", SecretRow.class)
                .setParameter("project", project)
                .getResultList();
    }

    /** The stored secrets under the given ones. Those that are replaced need not be readable. */
    Uni<Map<String, String>> secretsWith(Map<String, String> given) {
        return sealedSecrets().map(rows -> {
            Map<String, String> secrets = new HashMap<>(given);
            rows.forEach(row -> secrets.computeIfAbsent(row.name, name -> cipher.open(project, name, row.sealed)));
            return secrets;
        });
    }

    Uni<Void> putSecrets(Map<String, String> secrets, Actor actor) {
        return Multi.createFrom()
                .iterable(secrets.entrySet())
                .onItem()
                .transformToUniAndConcatenate(secret -> session.createNativeQuery("""
                                insert into mapping.secret (project, name, sealed) values (:project, :name, :sealed)
                                on conflict (project, name) do update set sealed = excluded.sealed""")
                        .setParameter("project", project)
                        .setParameter("name", secret.getKey())
                        .setParameter("sealed", cipher.seal(project, secret.getKey(), secret.getValue()))
                        .executeUpdate()
                        .call(() -> record(actor.did(Action.SECRET_SET, project, secret.getKey()))))
                .onItem()
                .ignoreAsUni();
    }

    Uni<Void> deleteSecret(String name) {
        return session.createMutationQuery("delete from SecretRow where project = :project and name = :name")
                .setParameter("project", project)
                .setParameter("name", name)
                .executeUpdate()
                .invoke(count -> {
                    if (count == 0) {
                        throw ProblemCode.SECRET_NOT_FOUND.exception(
                                "the project '" + project + "' has no secret " + name);
                    }
                })
                .replaceWithVoid();
    }

    private Uni<ProjectRow> found(Uni<ProjectRow> row) {
        return row.onItem().ifNull().failWith(() -> ProjectNames.unknown(project));
    }
}
