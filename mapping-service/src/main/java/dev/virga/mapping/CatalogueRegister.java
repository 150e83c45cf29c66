package dev.virga.mapping;

import dev.virga.mapping.store.AccessStore;
import dev.virga.mapping.token.TokenStore;
import dev.virga.mapping.user.DeletedProjects;
import dev.virga.service.access.AccessToken;
import dev.virga.service.access.ApiToken;
import dev.virga.service.access.Caller;
import dev.virga.service.access.Register;
import dev.virga.service.problem.ProblemException;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.vertx.UniHelper;
import io.vertx.core.Future;
import jakarta.inject.Singleton;
import java.util.Optional;

/** Reads the catalogue at every request, and remembers nothing. */
@Singleton
final class CatalogueRegister implements Register {
    private final TokenStore tokens;
    private final AccessStore projects;
    private final DeletedProjects deleted;

    CatalogueRegister(TokenStore tokens, AccessStore projects, DeletedProjects deleted) {
        this.deleted = deleted;
        this.tokens = tokens;
        this.projects = projects;
    }

    @Override
    public Future<Optional<Caller>> holder(ApiToken token) {
        return answer(tokens.holder(token));
    }

    @Override
    public Future<Optional<Caller>> user(AccessToken token) {
        return answer(deleted.current(token.user(), token.issuedAt()).map(Optional::of));
    }

    @Override
    public Future<Boolean> isOpen(String project) {
        return answer(projects.isOpen(project));
    }

    private static <T> Future<T> answer(Uni<T> read) {
        return UniHelper.toFuture(
                read.onFailure().transform(failure -> new ProblemException(Failures.problemOf(failure))));
    }
}
