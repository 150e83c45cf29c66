package dev.virga.mapping.user;

import static java.time.temporal.ChronoUnit.SECONDS;

import dev.virga.service.access.Caller;
import dev.virga.service.access.Grant;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.Cancellable;
import io.vertx.core.Vertx;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Row;
import io.vertx.mutiny.sqlclient.RowSet;
import io.vertx.mutiny.sqlclient.Tuple;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import org.jboss.logging.Logger;

/**
 * Keeps the roles of a deleted project from a new one of its name. They are in Keycloak, which may be down, and in
 * tokens, which cannot be recalled. So such a role counts only in a token issued after the old ones were removed.
 */
@Singleton
public final class DeletedProjects {
    private static final Duration SWEEP = Duration.ofSeconds(5);
    private static final Logger LOG = Logger.getLogger(DeletedProjects.class);

    private final Pool catalogue;
    private final KeycloakAdmin keycloak;
    private final Vertx vertx;
    private Cancellable sweeps = () -> {};

    DeletedProjects(Pool catalogue, KeycloakAdmin keycloak, Vertx vertx) {
        this.vertx = vertx;
        this.catalogue = catalogue;
        this.keycloak = keycloak;
    }

    void start(@Observes StartupEvent event) {
        sweeps = Multi.createFrom()
                .ticks()
                .startingAfter(SWEEP)
                .every(SWEEP)
                .onOverflow()
                .drop()
                .onItem()
                .transformToUniAndConcatenate(tick -> sweep().onFailure()
                        .invoke(failure -> LOG.debug("The roles of a deleted project are still to be removed", failure))
                        .onFailure()
                        .recoverWithNull())
                .subscribe()
                .with(done -> {});
    }

    void stop(@Observes ShutdownEvent event) {
        sweeps.cancel();
    }

    /** The user of a token, without the roles that were meant for a project since deleted. */
    public Uni<Caller> current(Caller user, Instant issuedAt) {
        String[] projects = user.grants().stream()
                .map(Grant::project)
                .filter(Objects::nonNull)
                .toArray(String[]::new);
        return catalogue
                .preparedQuery("""
                        select name from mapping.deleted_project
                        where name = any($1) and (roles_since is null or roles_since > $2)""")
                .execute(Tuple.of((Object) projects, issuedAt.atOffset(ZoneOffset.UTC)))
                .map(DeletedProjects::names)
                .map(stale -> user.grants().stream()
                        .filter(grant -> grant.project() == null || !stale.contains(grant.project()))
                        .toList())
                .map(grants -> new Caller(user.kind(), user.id(), user.name(), grants, user.expiresAt()));
    }

    /** The names whose old roles Keycloak may still have. */
    Uni<List<String>> pending() {
        return catalogue
                .query("select name from mapping.deleted_project where roles_since is null")
                .execute()
                .map(DeletedProjects::names);
    }

    /** Ends once a role that is granted for this name would count in the user's next token. */
    Uni<Void> awaitClean(String project) {
        return clean(project)
                .map(since -> Duration.between(Instant.now(), since).toMillis() + 1)
                .chain(millis -> Uni.createFrom()
                        .emitter(done -> vertx.setTimer(Math.max(1, millis), timer -> done.complete(null))));
    }

    private Uni<Void> sweep() {
        return pending()
                .onItem()
                .transformToMulti(Multi.createFrom()::iterable)
                .onItem()
                .transformToUniAndConcatenate(this::clean)
                .onItem()
                .ignoreAsUni();
    }

    /** Under a lock, so that a slow removal by another replica cannot take a role that has been granted anew. */
    private Uni<Instant> clean(String project) {
        return catalogue.withTransaction(transaction -> transaction
                .preparedQuery("select roles_since from mapping.deleted_project where name = $1 for update")
                .execute(Tuple.of(project))
                .chain(rows -> {
                    if (rows.size() == 0) {
                        return Uni.createFrom().item(Instant.EPOCH);
                    }
                    var known = rows.iterator().next().getOffsetDateTime(0);
                    return known != null
                            ? Uni.createFrom().item(known.toInstant())
                            : removeRoles(project)
                                    .call(since -> transaction
                                            .preparedQuery(
                                                    "update mapping.deleted_project set roles_since = $2 where name = $1")
                                            .execute(Tuple.of(project, since.atOffset(ZoneOffset.UTC))));
                }));
    }

    /** A token's time is in whole seconds, so the second of the removal is not safe. */
    private Uni<Instant> removeRoles(String project) {
        Uni<?> removal = keycloak.isConfigured()
                ? keycloak.call(realm -> {
                    realm.removeRoles(project);
                    return project;
                })
                : Uni.createFrom().voidItem();
        return removal.map(removed -> Instant.now().truncatedTo(SECONDS).plusSeconds(1));
    }

    private static List<String> names(RowSet<Row> rows) {
        return rows.stream().map(row -> row.getString(0)).toList();
    }
}
