package dev.virga.mapping;

import dev.virga.mapping.store.AccessStore;
import dev.virga.mapping.token.TokenStore;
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

    CatalogueRegister(TokenStore tokens, AccessStore projects) {
        this.tokens = tokens;
        this.projects = projects;
    }

    @Override
    public Future<Optional<Caller>> holder(ApiToken token) {
        return answer(tokens.holder(token));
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
