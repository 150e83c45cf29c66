package dev.virga.mapping.store;

import dev.virga.mapping.revision.Archive;
import dev.virga.service.Environment;
import dev.virga.service.problem.ProblemCode;
import dev.virga.service.revision.Deployment;
import dev.virga.service.revision.Identity;
import dev.virga.service.revision.ProjectNames;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.hibernate.reactive.mutiny.Mutiny;

/** The catalogue. Each method is one transaction. */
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

    public Uni<Project> project(String project) {
        return read(project, steps -> steps.read().map(ProjectRow::summary));
    }

    public Uni<Project> published(String project) {
        return read(
                project, steps -> steps.read().invoke(ProjectStore::publishedId).map(ProjectRow::summary));
    }

    /** None if there is no such project. */
    public Uni<Optional<UUID>> id(String project) {
        return read(project, Transaction::id);
    }

    /** Gives the id that the project had. */
    public Uni<UUID> delete(String project) {
        return change(project, steps -> steps.lock().call(steps::delete).map(row -> row.id));
    }

    /** The newest first. */
    public Uni<List<Revision>> revisions(String project) {
        return read(project, steps -> steps.read().chain(steps::revisions));
    }

    public Uni<Archive> archive(String project, String id) {
        return read(project, steps -> steps.read().chain(() -> steps.archive(id)));
    }

    /** Creates the project if need be, and tells whether the revision is new. */
    public Uni<Boolean> add(String project, Archive archive) {
        return change(project, steps -> steps.createAndLock().chain(() -> steps.add(archive)));
    }

    /** What the project's secrets would be once the given ones were stored. */
    public Uni<Map<String, String>> secretsWith(String project, Map<String, String> given) {
        return read(project, steps -> steps.secretsWith(given));
    }

    /**
     * Switches to a revision and stores the given secrets, and tells whether this is the project's first publication.
     * It is a conflict if the project's id or secrets would then differ from those that were {@code validated}.
     */
    public Uni<Boolean> publish(String project, Archive archive, Map<String, String> given, Deployment validated) {
        return change(
                project,
                steps -> steps.createAndLock(validated.project()).chain(row -> {
                    boolean first = row.published == null;
                    row.published = archive.id();
                    row.publishedAt = Instant.now().truncatedTo(ChronoUnit.MICROS);
                    return steps.secretsWith(given)
                            .invoke(secrets -> {
                                if (!secrets.equals(validated.secrets()) || !row.id.equals(validated.project())) {
                                    throw ProblemCode.CONFLICT.exception(
                                            "the project changed while the revision was validated; publish it again");
                                }
                            })
                            .chain(() -> steps.add(archive))
                            .chain(() -> steps.putSecrets(given))
                            .chain(() -> steps.update(row))
                            .replaceWith(first);
                }));
    }

    public Uni<List<String>> secretNames(String project) {
        return read(project, steps -> steps.read().chain(steps::sealedSecrets))
                .map(rows -> rows.stream().map(row -> row.name).toList());
    }

    /** Creates the project if need be, since its first revision cannot be published without its secrets. */
    public Uni<Void> putSecrets(String project, Map<String, String> secrets) {
        return change(
                project,
                steps -> steps.createAndLock()
                        .call(() -> steps.putSecrets(secrets))
                        .chain(steps::update));
    }

    public Uni<Void> deleteSecret(String project, String name) {
        return change(
                project,
                steps -> steps.lock().call(() -> steps.deleteSecret(name)).chain(steps::update));
    }

    public Uni<String> version(String project) {
        return read(
                project, steps -> steps.read().invoke(ProjectStore::publishedId).map(row -> row.version.toString()));
    }

    /** Read under the lock, so that the revision and the secrets belong together. */
    public Uni<Deployment> deployment(String project) {
        return change(
                project, steps -> steps.lock().chain(row -> deployment(steps, row.id, row.version, publishedId(row))));
    }

    /** Under a version of its own, so that its holder shares the loaded functions with nobody. */
    public Uni<Deployment> deployment(String project, String revision) {
        return change(
                project, steps -> steps.lock().chain(row -> deployment(steps, row.id, UUID.randomUUID(), revision)));
    }

    public Uni<Identity> identity(String project) {
        return read(project, steps -> steps.read().map(row -> new Identity(row.name, row.id, row.published)));
    }

    private static Uni<Deployment> deployment(Transaction steps, UUID project, UUID version, String revision) {
        return steps.archive(revision)
                .chain(archive -> steps.secretsWith(Map.of())
                        .map(secrets -> new Deployment(project, version.toString(), archive.zip(), secrets)));
    }

    private static String publishedId(ProjectRow row) {
        if (row.published == null) {
            throw ProjectNames.unpublished(row.name);
        }
        return row.published;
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
