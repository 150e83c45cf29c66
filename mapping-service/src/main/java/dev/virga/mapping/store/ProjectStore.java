package dev.virga.mapping.store;

import dev.virga.mapping.revision.Archive;
import dev.virga.service.Environment;
import dev.virga.service.audit.Action;
import dev.virga.service.audit.Actor;
import dev.virga.service.audit.Edit;
import dev.virga.service.http.Tagged;
import dev.virga.service.problem.ProblemCode;
import dev.virga.service.revision.Deployment;
import dev.virga.service.revision.Identity;
import dev.virga.service.revision.ProjectNames;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jspecify.annotations.Nullable;

/** The catalogue. Each method is one transaction, which also checks an edit's condition and records its changes. */
@Startup
@Singleton
public final class ProjectStore {
    private final Mutiny.SessionFactory sessions;
    private final SecretCipher cipher = new SecretCipher(Environment.required("VIRGA_SECRET_KEY"));

    ProjectStore(Mutiny.SessionFactory sessions) {
        this.sessions = sessions;
    }

    public Uni<List<Project>> projects() {
        return sessions.withStatelessSession(
                        session -> session.createSelectionQuery("from ProjectRow order by name", ProjectRow.class)
                                .getResultList())
                .map(rows -> rows.stream().map(ProjectRow::summary).toList());
    }

    public Uni<Tagged<Project>> project(String project) {
        return read(project, steps -> steps.read().map(row -> new Tagged<>(row.summary(), row.version)));
    }

    public Uni<Tagged<Published>> published(String project) {
        return read(project, steps -> steps.read().map(row -> new Tagged<>(row.publication(), row.version)));
    }

    /** None if there is no such project. It fails if the edit could not publish now, which spares a validation. */
    public Uni<Optional<UUID>> idToPublish(String project, Edit edit) {
        return read(
                project,
                steps -> steps.find()
                        .invoke(row -> checkPublication(steps, edit, row))
                        .map(row -> row.map(found -> found.id)));
    }

    /** Gives the id that the project had. */
    public Uni<UUID> delete(String project, Edit edit) {
        return change(
                project,
                steps -> lock(steps, edit)
                        .call(() -> steps.record(edit.actor().did(Action.PROJECT_DELETED, project, project)))
                        .call(steps::delete)
                        .map(row -> row.id));
    }

    /** The newest first. */
    public Uni<List<Revision>> revisions(String project) {
        return read(project, steps -> steps.read().chain(steps::revisions));
    }

    public Uni<Archive> archive(String project, String id) {
        return read(project, steps -> steps.read().chain(() -> steps.archive(id)));
    }

    /** Creates the project if need be, and tells whether the revision is new. */
    public Uni<Boolean> add(String project, Archive archive, Actor author) {
        return change(
                project,
                steps -> steps.createAndLock(author, UUID.randomUUID(), before -> {})
                        .chain(() -> steps.add(archive, author)));
    }

    /** What the project's secrets would be once the given ones were stored. */
    public Uni<Map<String, String>> secretsWith(String project, Map<String, String> given) {
        return read(project, steps -> steps.secretsWith(given));
    }

    /**
     * Switches to a revision and stores the given secrets, and tells whether this is the project's first publication.
     * It is a conflict if the project's id or secrets would then differ from those that were {@code validated}.
     */
    public Uni<Tagged<Boolean>> publish(
            String project,
            boolean existed,
            Archive archive,
            Map<String, String> given,
            Deployment validated,
            Edit edit) {
        Actor actor = edit.actor();
        return change(
                project,
                steps -> steps.createAndLock(actor, validated.project(), before -> {
                            checkPublication(steps, edit, before);
                            if (existed && before.isEmpty()) {
                                // Under its old id it would come back with its jobs and its audit log.
                                throw ProjectNames.unknown(project);
                            }
                        })
                        .chain(row -> {
                            String previous = row.published;
                            row.publisherId = actor.id();
                            row.publisherName = actor.name();
                            row.published = archive.id();
                            row.publishedAt = Instant.now().truncatedTo(ChronoUnit.MICROS);
                            return steps.secretsWith(given)
                                    .invoke(secrets -> {
                                        if (!secrets.equals(validated.secrets())
                                                || !row.id.equals(validated.project())) {
                                            throw ProblemCode.CONFLICT.exception(
                                                    "the project changed while the revision was validated; publish it again");
                                        }
                                    })
                                    .chain(() -> steps.add(archive, actor))
                                    .chain(() -> steps.putSecrets(given, actor))
                                    .chain(() ->
                                            steps.record(actor.did(Action.REVISION_PUBLISHED, project, archive.id())
                                                    .with("previous", previous)))
                                    .chain(() -> steps.update(row))
                                    .map(version -> new Tagged<>(previous == null, version));
                        }));
    }

    public Uni<Tagged<List<String>>> secretNames(String project) {
        return read(
                project,
                steps -> steps.read().chain(row -> steps.secretNames().map(names -> new Tagged<>(names, row.version))));
    }

    /** Creates the project if need be, since its first revision cannot be published without its secrets. */
    public Uni<UUID> putSecrets(String project, Map<String, String> secrets, Edit edit) {
        return change(
                project,
                steps -> steps.createAndLock(
                                edit.actor(), UUID.randomUUID(), before -> steps.check(edit, before, false))
                        .call(row -> steps.secretNames()
                                .invoke(names -> steps.check(
                                        edit, Optional.of(row), !Collections.disjoint(names, secrets.keySet()))))
                        .call(() -> steps.putSecrets(secrets, edit.actor()))
                        .chain(steps::update));
    }

    public Uni<UUID> deleteSecret(String project, String name, Edit edit) {
        return change(
                project,
                steps -> lock(steps, edit)
                        .call(() -> steps.deleteSecret(name))
                        .call(() -> steps.record(edit.actor().did(Action.SECRET_DELETED, project, name)))
                        .chain(steps::update));
    }

    public Uni<String> version(String project) {
        return published(project).map(found -> found.version().toString());
    }

    /** Read under the lock, so that the revision and the secrets belong together. */
    public Uni<Deployment> deployment(String project) {
        return change(
                project,
                steps -> steps.lock()
                        .chain(row -> deployment(
                                steps, row.id, row.version, row.publication().revision())));
    }

    /** Under a version of its own, so that its holder shares the loaded functions with nobody. */
    public Uni<Deployment> deployment(String project, String revision) {
        return change(
                project, steps -> steps.lock().chain(row -> deployment(steps, row.id, UUID.randomUUID(), revision)));
    }

    /** What a draft starts from. With no revision its archive has no bytes, and the project need not exist yet. */
    public Uni<Deployment> draft(String project, @Nullable String revision, Map<String, String> given) {
        return read(project, steps -> {
            Uni<UUID> id = revision == null
                    ? steps.find().map(row -> row.map(found -> found.id).orElseGet(UUID::randomUUID))
                    : steps.read().map(row -> row.id);
            return id.chain(known -> steps.secretsWith(given)
                            .map(secrets ->
                                    new Deployment(known, UUID.randomUUID().toString(), new byte[0], secrets, true)))
                    .chain(empty -> revision == null
                            ? Uni.createFrom().item(empty)
                            : steps.archive(revision).map(archive -> empty.with(archive.zip())));
        });
    }

    public Uni<Identity> identity(String project) {
        return read(project, steps -> steps.read().map(row -> new Identity(row.name, row.id, row.published)));
    }

    private static Uni<Deployment> deployment(Transaction steps, UUID project, UUID version, String revision) {
        return steps.archive(revision)
                .chain(archive -> steps.secretsWith(Map.of())
                        .map(secrets -> new Deployment(project, version.toString(), archive.zip(), secrets)));
    }

    private static Uni<ProjectRow> lock(Transaction steps, Edit edit) {
        return steps.lock().invoke(row -> steps.check(edit, Optional.of(row), true));
    }

    /** A project that has only secrets or revisions has no publication to replace. */
    private static void checkPublication(Transaction steps, Edit edit, Optional<ProjectRow> row) {
        steps.check(edit, row, row.map(found -> found.published).isPresent());
    }

    private <T> Uni<T> read(String project, Function<Transaction, Uni<T>> work) {
        ProjectNames.checked(project);
        return sessions.withStatelessSession(session -> work.apply(new Transaction(session, cipher, project)));
    }

    private <T> Uni<T> change(String project, Function<Transaction, Uni<T>> work) {
        ProjectNames.checked(project);
        return sessions.withStatelessTransaction(session -> work.apply(new Transaction(session, cipher, project)));
    }
}
