package dev.virga.mapping.store;

import dev.virga.mapping.revision.Archive;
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

    Uni<Optional<UUID>> id() {
        return session.get(ProjectRow.class, project)
                .map(row -> Optional.ofNullable(row).map(found -> found.id));
    }

    Uni<ProjectRow> createAndLock() {
        return createAndLock(UUID.randomUUID());
    }

    /** The update changes nothing, but locks the row before anyone can delete it. */
    Uni<ProjectRow> createAndLock(UUID idIfNew) {
        return session.createNativeQuery("""
                        insert into mapping.project (name, id, created_at, version) values (:project, :id, now(), :version)
                        on conflict (name) do update set version = project.version""")
                .setParameter("project", project)
                .setParameter("id", idIfNew)
                .setParameter("version", UUID.randomUUID())
                .executeUpdate()
                .chain(this::read);
    }

    /** Stores the row under a new version, which tells the other services that they must open the project anew. */
    Uni<Void> update(ProjectRow row) {
        row.version = UUID.randomUUID();
        return session.update(row);
    }

    Uni<Void> delete(ProjectRow row) {
        return session.delete(row);
    }

    Uni<List<Revision>> revisions(ProjectRow row) {
        return session.createSelectionQuery(
                        "select digest, createdAt from RevisionRow where project = :project order by createdAt desc",
                        Object[].class)
                .setParameter("project", project)
                .getResultList()
                .map(rows -> rows.stream()
                        .map(each -> new Revision((String) each[0], (Instant) each[1], each[0].equals(row.published)))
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
    Uni<Boolean> add(Archive archive) {
        return session.createNativeQuery("""
                        insert into mapping.revision (project, digest, created_at, archive)
                        values (:project, :id, clock_timestamp(), :zip) on conflict do nothing""")
                .setParameter("project", project)
                .setParameter("id", archive.id())
                .setParameter("zip", archive.zip())
                .executeUpdate()
                .map(count -> count > 0);
    }

    Uni<List<SecretRow>> sealedSecrets() {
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

    Uni<Void> putSecrets(Map<String, String> secrets) {
        return Multi.createFrom()
                .iterable(secrets.entrySet())
                .onItem()
                .transformToUniAndConcatenate(secret -> session.createNativeQuery("""
                                insert into mapping.secret (project, name, sealed) values (:project, :name, :sealed)
                                on conflict (project, name) do update set sealed = excluded.sealed""")
                        .setParameter("project", project)
                        .setParameter("name", secret.getKey())
                        .setParameter("sealed", cipher.seal(project, secret.getKey(), secret.getValue()))
                        .executeUpdate())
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
