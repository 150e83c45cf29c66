package dev.virga.mapping.token;

import dev.virga.mapping.audit.AuditLog;
import dev.virga.service.access.ApiToken;
import dev.virga.service.access.Caller;
import dev.virga.service.access.Grant;
import dev.virga.service.audit.Action;
import dev.virga.service.audit.Actor;
import dev.virga.service.audit.Change;
import dev.virga.service.problem.ProblemCode;
import dev.virga.service.problem.ProblemException;
import dev.virga.service.revision.ProjectNames;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.hibernate.reactive.mutiny.Mutiny;

/** The tokens in the catalogue. Each method is one transaction. */
@Singleton
public final class TokenStore {
    /** How stale the time of a token's last use may be, so that reading is not a write at every request. */
    private static final Duration USE_PRECISION = Duration.ofMinutes(1);

    private final Mutiny.SessionFactory sessions;

    TokenStore(Mutiny.SessionFactory sessions) {
        this.sessions = sessions;
    }

    public Uni<Optional<Caller>> holder(ApiToken secret) {
        return sessions.withStatelessSession(session -> select(session, "where t.hash = ?1", secret.hash())
                .map(found -> found.stream().findFirst())
                .call(found -> found.map(token -> noteUse(session, token))
                        .orElseGet(() -> Uni.createFrom().item(0)))
                .map(found -> found.map(Token::holder)));
    }

    /** The newest first. */
    Uni<List<Token>> list(Caller caller) {
        return sessions.withStatelessSession(session -> select(session, ""))
                .map(all ->
                        all.stream().filter(token -> token.answersTo(caller)).toList());
    }

    Uni<Void> add(Token token, ApiToken secret, Caller maker) {
        TokenRow row = new TokenRow();
        row.id = token.id();
        row.name = token.name();
        row.hash = secret.hash();
        row.makerId = token.makerId();
        row.makerName = token.makerName();
        row.createdAt = token.createdAt();
        row.expiresAt = token.expiresAt();
        return sessions.withStatelessTransaction(session -> session.insert(row)
                .chain(() -> Multi.createFrom()
                        .iterable(token.grants())
                        .onItem()
                        .transformToUniAndConcatenate(grant -> add(session, token.id(), grant))
                        .onItem()
                        .ignoreAsUni())
                .chain(() -> record(session, maker, Action.TOKEN_CREATED, token)));
    }

    Uni<Void> revoke(String id, Caller caller) {
        if (!id.matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}")) {
            throw unknown();
        }
        return sessions.withStatelessTransaction(session -> select(session, "where t.id = ?1", UUID.fromString(id))
                .map(found -> found.stream()
                        .filter(token -> token.answersTo(caller))
                        .findFirst()
                        .orElseThrow(TokenStore::unknown))
                .chain(token -> session.createMutationQuery("delete from TokenRow where id = :id")
                        .setParameter("id", token.id())
                        .executeUpdate()
                        .chain(count -> count == 0
                                ? Uni.createFrom().<Void>failure(unknown())
                                : record(session, caller, Action.TOKEN_REVOKED, token))));
    }

    /** The lock keeps the project from being deleted meanwhile. */
    private static Uni<Void> add(Mutiny.StatelessSession session, UUID token, Grant grant) {
        GrantRow row = new GrantRow();
        row.id = UUID.randomUUID();
        row.token = token;
        row.role = grant.role().id();
        row.project = grant.project();
        String project = grant.project();
        return project == null
                ? session.insert(row)
                : session.createNativeQuery(
                                "select name from mapping.project where name = :name for key share", String.class)
                        .setParameter("name", project)
                        .getSingleResultOrNull()
                        .onItem()
                        .ifNull()
                        .failWith(() -> ProjectNames.unknown(project))
                        .chain(() -> session.insert(row));
    }

    private static Uni<List<Token>> select(Mutiny.StatelessSession session, String where, Object... values) {
        Mutiny.SelectionQuery<Object[]> query = session.createSelectionQuery(
                "select t, g from TokenRow t left join GrantRow g on g.token = t.id " + where
                        + " order by t.createdAt desc, t.id, g.project nulls first, g.role",
                Object[].class);
        for (int i = 0; i < values.length; i++) {
            query.setParameter(i + 1, values[i]);
        }
        return query.getResultList().map(TokenStore::gather);
    }

    private static List<Token> gather(List<Object[]> pairs) {
        Map<UUID, Token> tokens = new LinkedHashMap<>();
        for (Object[] pair : pairs) {
            TokenRow row = (TokenRow) pair[0];
            Token token = tokens.computeIfAbsent(row.id, id -> row.summary(new ArrayList<>()));
            if (pair[1] instanceof GrantRow granted) {
                token.grants().add(granted.grant());
            }
        }
        return List.copyOf(tokens.values());
    }

    private static Uni<Integer> noteUse(Mutiny.StatelessSession session, Token token) {
        Instant now = Instant.now();
        Instant last = token.lastUsedAt();
        if (token.holder().hasExpired(now)
                || (last != null && last.plus(USE_PRECISION).isAfter(now))) {
            return Uni.createFrom().item(0);
        }
        return session.createMutationQuery("update TokenRow set lastUsedAt = :now where id = :id")
                .setParameter("now", now)
                .setParameter("id", token.id())
                .executeUpdate();
    }

    /** One record for each grant, so that each project's log has its own. */
    private static Uni<Void> record(Mutiny.StatelessSession session, Caller caller, Action action, Token token) {
        Actor actor = new Actor(caller.id(), caller.name());
        String id = token.id().toString();
        Stream<Change> changes = token.grants().isEmpty()
                ? Stream.of(actor.did(action, null, id))
                : token.grants().stream()
                        .map(grant -> actor.did(action, grant.project(), id)
                                .with("role", grant.role().id()));
        return AuditLog.record(
                session,
                changes.map(change -> change.with("name", token.name())).toArray(Change[]::new));
    }

    private static ProblemException unknown() {
        return ProblemCode.TOKEN_NOT_FOUND.exception(
                "there is no token of that id among yours; /api/v1/tokens lists them");
    }
}
